// Lattices of one part, or of a part and its half turn: straight rows, each dropped onto the last as deep as it goes.
#pragma once

#include "model/scene.h"

namespace snug {

// A copy stands at each pose of the motif, moved by whole numbers of both vectors.
struct Lattice {
  std::vector<Pose> motif;
  Point along;
  Point across;

  double area_per_copy() const { return std::abs(cross(along, across)) / static_cast<double>(motif.size()); }
};

// In degrees.
struct Bearing {
  double part = 0;
  double rows = 0;
};

class RowMaker {
 public:
  RowMaker(const Scene& scene, size_t part);

  // The allowed ones that are worth trying.
  std::vector<Bearing> bearings() const;
  // The tightest lattice for each spacing within the rows. Spacings and shifts are multiples of the part's length over
  // `steps`. Leaves out those that take more than `most_area` per copy.
  std::vector<Lattice> lattices(Bearing bearing, int steps, double most_area);
  double effort() const { return effort_; }

 private:
  AngleSet angles_;
  Region outline_;  // With half the gap all round.
  Region no_fit_alike_;
  Region no_fit_opposed_;
  double noise_;
  double effort_ = 0;
};

}  // namespace snug
