// Nested boxes over a region's edges, in the order of its rings, for many queries against one region.
#pragma once

#include <vector>

#include "geometry/region.h"
#include "geometry/sweep.h"

namespace snug {

class EdgeTree {
 public:
  explicit EdgeTree(const Region& region);

  // Whether `test` holds for some edge whose box meets `box`.
  template <class Test>
  bool any_edge(const Box& box, Test&& test) const {
    return any_edge(levels_.size() - 1, 0, box, test);
  }

  // Exact, but a point on the boundary may get either answer.
  bool contains(Point point) const;
  // Whether the region has a point in common with `other`. Exact. Rings of one or two points count as what they cover.
  bool meets(const Region& other) const;

 private:
  static constexpr size_t kBranches = 8;

  template <class Test>
  bool any_edge(size_t level, size_t first, const Box& box, Test& test) const {
    const std::vector<Box>& boxes = levels_[level];
    for (size_t i = first; i < std::min(boxes.size(), first + kBranches); ++i) {
      if (boxes[i].meets(box) && (level == 0 ? test(edges_[i]) : any_edge(level - 1, i * kBranches, box, test)))
        return true;
    }
    return false;
  }

  bool outside_;
  std::vector<Segment> edges_;
  std::vector<Point> ring_starts_;
  std::vector<std::vector<Box>> levels_;  // From the edges' own boxes up.
};

}  // namespace snug
