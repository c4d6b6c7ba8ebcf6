// No-fit polygons of convex tiles, for two bodies whose angles are both settled.
//
// If t_second - t_first lies inside any of a pair's polygons, the two overlap or break the gap. Without a gap the
// converse holds too. Lengths are in the unit of the DiscModel.
#pragma once

#include <map>

#include "prove/sectors/disc_model.h"

namespace snug {

struct NoFit {
  Box box;
  Point centre;  // Strictly inside.
  Ring ring;     // Convex, and measured from the centre.
  std::vector<Point> normals;
  std::vector<double> offsets;

  size_t size() const { return ring.size(); }
  // How deep a vector from the centre lies behind `count` edges from edge `first` on.
  double depth(Point from_centre, size_t first, size_t count) const;
};

struct Stance {
  Body body = {};
  double angle = 0;
  bool flip = false;
  friend auto operator<=>(const Stance&, const Stance&) = default;
};

class NoFitCache {
 public:
  explicit NoFitCache(const DiscModel& model) : model_(model) {}

  // Whether the two have few enough tiles for this to pay.
  bool suits(Body first, Body second) const;
  // The reference stays valid until `trim`.
  const std::vector<NoFit>& between(const Stance& first, const Stance& second);
  // Forgets all, if that is much.
  void trim();

 private:
  size_t tile_count(Body body) const;

  const DiscModel& model_;
  std::map<std::pair<Stance, Stance>, std::vector<NoFit>> cache_;
  size_t stored_ = 0;
};

}  // namespace snug
