#include "geometry/pinches.h"

#include <map>
#include <utility>

#include "geometry/box_tree.h"
#include "geometry/components.h"
#include "geometry/predicates.h"
#include "geometry/validity.h"

namespace snug {
namespace {

// The boundary as edges that end at each pinch, each with the one that follows it along the same wedge of the inside.
class Boundary {
 public:
  explicit Boundary(const Region& region) {
    const std::vector<Segment> whole = segments_of(region);
    std::multimap<Index, Point> stops_on_edge;
    const auto at_stop = [&](const SweepStop& stop) {
      if (!stop.is_pinch()) return true;
      pinches_[stop.at];
      for (const Index edge : stop.leaving) {
        if (whole[edge].left() != stop.at) stops_on_edge.emplace(edge, stop.at);
      }
      return true;
    };
    sweep(whole, at_stop, [](Index, Index) { return true; });
    if (pinches_.empty()) return;
    for (Index edge = 0; edge < whole.size(); ++edge) {
      std::vector<Point> points{whole[edge].left()};
      for (auto [stop, end] = stops_on_edge.equal_range(edge); stop != end; ++stop) points.push_back(stop->second);
      points.push_back(whole[edge].right());
      if (!whole[edge].runs_right()) std::ranges::reverse(points);
      for (size_t i = 1; i < points.size(); ++i) edges_.push_back({points[i - 1], points[i]});
    }
    link();
  }

  bool is_pinched() const { return !pinches_.empty(); }

  // A walk goes round one side of a connected interior. Where it comes back to a point, a loop of it is a ring.
  std::vector<Ring> take_rings() {
    std::vector<Ring> rings;
    for (Index first = 0; first < edges_.size(); ++first) {
      Ring walk;
      std::map<Point, size_t> passed;
      for (Index edge = first; next_[edge] != kNone; edge = std::exchange(next_[edge], kNone)) {
        const Point at = edges_[edge].from;
        if (const auto before = passed.find(at); before != passed.end()) {
          const Ring& loop = rings.emplace_back(walk.begin() + static_cast<ptrdiff_t>(before->second), walk.end());
          walk.resize(before->second);
          for (const Point point : loop) passed.erase(point);
        }
        if (pinches_.contains(at)) passed[at] = walk.size();
        walk.push_back(at);
      }
      if (!walk.empty()) rings.push_back(std::move(walk));
    }
    return rings;
  }

 private:
  struct Spoke {
    Point far;
    Index edge;
    bool leaves;
  };

  void link() {
    std::map<Point, Index> leaving;
    for (Index edge = 0; edge < edges_.size(); ++edge) {
      const auto [from, to] = edges_[edge];
      leaving[from] = edge;
      if (const auto pinch = pinches_.find(from); pinch != pinches_.end()) pinch->second.push_back({to, edge, true});
      if (const auto pinch = pinches_.find(to); pinch != pinches_.end()) pinch->second.push_back({from, edge, false});
    }
    for (const Segment& edge : edges_) next_.push_back(leaving.at(edge.to));
    for (auto& [point, spokes] : pinches_) {
      std::ranges::sort(spokes, [at = point](const Spoke& a, const Spoke& b) {
        return (at < a.far) != (at < b.far) ? at < a.far : orientation(at, a.far, b.far) > 0;
      });
      // Counter-clockwise, a wedge of the inside begins at an edge that leaves and ends at one that arrives.
      for (size_t to = 0, from = spokes.size() - 1; to < spokes.size(); from = to++) {
        if (spokes[from].leaves) next_[spokes[to].edge] = spokes[from].edge;
      }
    }
  }

  std::map<Point, std::vector<Spoke>> pinches_;
  std::vector<Segment> edges_;
  std::vector<Index> next_;
};

}  // namespace

Region canonical(Region region) {
  Boundary boundary(region);
  if (!boundary.is_pinched()) return region;
  Region traced{boundary.take_rings(), region.outside};
  for (Ring& ring : traced.rings) std::rotate(ring.begin(), std::ranges::min_element(ring), ring.end());
  std::ranges::sort(traced.rings);
  region.rings.clear();
  for (Region& component : components(traced)) std::ranges::move(component.rings, std::back_inserter(region.rings));
  return region;
}

bool nearly_pinches(const Region& region, double reach) {
  std::vector<Segment> edges;
  for_each_edge(region, [&](Point a, Point b) { edges.push_back({a, b}); });
  const BoxTree tree(edges.size(), [&](size_t edge) { return box_of(edges[edge].from, edges[edge].to); });
  return std::ranges::any_of(edges, [&](const Segment& own) {
    const Point vertex = own.to;
    int near_edges = 0;
    return tree.any(Box{vertex, vertex}.grown(reach), [&](size_t edge) {
      const Point foot = nearest_on_segment({}, edges[edge].from - vertex, edges[edge].to - vertex);
      return length(foot) <= reach && ++near_edges > 2;
    });
  });
}

Region filled(const Region& region) { return complement(components(canonical(complement(region))).back()); }

}  // namespace snug
