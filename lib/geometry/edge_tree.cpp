#include "geometry/edge_tree.h"

#include "geometry/predicates.h"

namespace snug {

EdgeTree::EdgeTree(const Region& region) : outside_(region.outside) {
  edges_.reserve(vertex_count(region));
  for_each_edge(region, [&](Point a, Point b) { edges_.push_back({a, b}); });
  for (const Ring& ring : region.rings) {
    if (!ring.empty()) ring_starts_.push_back(ring[0]);
  }
  boxes_ = BoxTree(edges_.size(), [&](size_t edge) { return box_of(edges_[edge].from, edges_[edge].to); });
}

bool EdgeTree::contains(Point point) const {
  bool inside = outside_;
  boxes_.each({point, {kInfinity, point.y}},
              [&](size_t edge) { inside = inside != ray_crosses(point, edges_[edge].from, edges_[edge].to); });
  return inside;
}

bool EdgeTree::meets(const Region& other) const {
  for (const Ring& ring : other.rings) {
    if (!ring.empty() && contains(ring[0])) return true;
    for (size_t to = 0, from = ring.size() - 1; to < ring.size(); from = to++) {
      const Point a = ring[from], b = ring[to];
      if (boxes_.any(box_of(a, b),
                     [&](size_t edge) { return segments_meet(a, b, edges_[edge].from, edges_[edge].to); }))
        return true;
    }
  }
  const Box box = bounds(other);
  const auto is_in_other = [&](Point point) {
    return box.meets({point, point}) ? snug::contains(other, point) : other.outside;
  };
  return (outside_ && other.outside) || std::ranges::any_of(ring_starts_, is_in_other);
}

}  // namespace snug
