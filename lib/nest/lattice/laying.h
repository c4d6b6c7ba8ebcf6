// A lattice laid in a container: how many copies lie within the walls, and where. Obstacles are not looked at.
#pragma once

#include "nest/lattice/rows.h"

namespace snug {

// The walls of a container of one size, with the border taken off.
struct Enclosure {
  // The copies may stick out by `overhang`.
  Enclosure(const Scene& scene, const Size& size, double overhang = 0);

  Size size;
  Box box;
  std::vector<double> offsets;  // For each wall.
};

class Laying {
 public:
  Laying(const Scene& scene, size_t part, Lattice lattice);

  const Lattice& lattice() const { return lattice_; }
  // Places for the lattice's origin, from the enclosure's low corner, at which copies touch the walls there.
  std::vector<Point> cornered_origins() const;
  size_t count(const Enclosure& enclosure, Point origin);
  std::vector<Pose> poses(const Enclosure& enclosure, Point origin);
  double effort() const { return effort_; }

 private:
  // Calls `visit` with the first pose of each row, and its number of copies.
  template <class Visit>
  void each_row(const Enclosure& enclosure, Point origin, Visit&& visit);

  const std::vector<Wall>& walls_;
  Lattice lattice_;
  std::vector<Point> low_corners_;            // For each pose of the motif.
  std::vector<std::vector<double>> reaches_;  // For each pose, towards each wall.
  double effort_ = 0;
};

}  // namespace snug
