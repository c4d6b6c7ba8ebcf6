#include "geometry/validity.h"

#include "geometry/predicates.h"

namespace snug {

std::vector<Segment> segments_of(const Region& region) {
  std::vector<Segment> segments;
  segments.reserve(vertex_count(region));
  for_each_edge(region, [&](Point a, Point b) {
    if (a != b) segments.push_back({a, b});
  });
  return segments;
}

Inspection inspect(const Region& region) {
  const std::vector<Segment> edges = segments_of(region);
  std::optional<Fault> fault;
  bool is_pinched = false;
  const auto at_stop = [&](const SweepStop& stop) {
    is_pinched |= stop.is_pinch();
    // Going up, the edges must lead into the region and out of it by turns.
    bool inside = stop.below == kNone ? region.outside : edges[stop.below].runs_right();
    const Segment* previous = nullptr;
    for (const Index index : stop.leaving) {
      const Segment& edge = edges[index];
      if (previous != nullptr && orientation(stop.at, previous->right(), edge.right()) == 0) {
        fault = {Fault::Kind::overlap, stop.at};
        break;
      }
      if (edge.runs_right() == inside) fault = {Fault::Kind::winding, stop.at};
      inside = !inside;
      previous = &edge;
    }
    return !fault;
  };
  sweep(edges, at_stop, [&](Index a, Index b) {
    fault = {Fault::Kind::crossing, crossing_point(edges[a].from, edges[a].to, edges[b].from, edges[b].to)};
    return false;
  });
  return {fault, is_pinched};
}

}  // namespace snug
