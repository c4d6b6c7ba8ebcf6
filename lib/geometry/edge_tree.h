// A region's edges in a tree of boxes, for many exact queries against one region.
#pragma once

#include <vector>

#include "geometry/box_tree.h"
#include "geometry/region.h"
#include "geometry/sweep.h"

namespace snug {

class EdgeTree {
 public:
  explicit EdgeTree(const Region& region);

  // A point on the boundary may get either answer.
  bool contains(Point point) const;
  // Whether the region has a point in common with `other`. Rings of one or two points count as what they cover.
  bool meets(const Region& other) const;

 private:
  bool outside_;
  std::vector<Segment> edges_;
  std::vector<Point> ring_starts_;
  BoxTree boxes_;
};

}  // namespace snug
