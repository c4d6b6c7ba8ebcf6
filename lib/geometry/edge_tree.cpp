#include "geometry/edge_tree.h"

#include "geometry/predicates.h"

namespace snug {
namespace {

Box box_of(Point a, Point b) {
  return {{std::min(a.x, b.x), std::min(a.y, b.y)}, {std::max(a.x, b.x), std::max(a.y, b.y)}};
}

}  // namespace

EdgeTree::EdgeTree(const Region& region) : outside_(region.outside), levels_(1) {
  edges_.reserve(vertex_count(region));
  levels_[0].reserve(edges_.capacity());
  for_each_edge(region, [&](Point a, Point b) {
    edges_.push_back({a, b});
    levels_[0].push_back(box_of(a, b));
  });
  for (const Ring& ring : region.rings) {
    if (!ring.empty()) ring_starts_.push_back(ring[0]);
  }
  while (levels_.back().size() > kBranches) {
    const std::vector<Box>& children = levels_.back();
    std::vector<Box> parents((children.size() + kBranches - 1) / kBranches);
    for (size_t i = 0; i < children.size(); ++i) {
      parents[i / kBranches].add(children[i].low);
      parents[i / kBranches].add(children[i].high);
    }
    levels_.push_back(std::move(parents));
  }
}

bool EdgeTree::contains(Point point) const {
  bool inside = outside_;
  any_edge({point, {kInfinity, point.y}}, [&](const Segment& edge) {
    inside = inside != ray_crosses(point, edge.from, edge.to);
    return false;
  });
  return inside;
}

bool EdgeTree::meets(const Region& other) const {
  for (const Ring& ring : other.rings) {
    if (!ring.empty() && contains(ring[0])) return true;
    for (size_t to = 0, from = ring.size() - 1; to < ring.size(); from = to++) {
      const Point a = ring[from], b = ring[to];
      if (any_edge(box_of(a, b), [&](const Segment& edge) { return segments_meet(a, b, edge.from, edge.to); }))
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
