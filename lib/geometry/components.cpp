#include "geometry/components.h"

#include "geometry/sweep.h"

namespace snug {
namespace {

// For each ring, the outline of its component, or kNone in the unbounded one.
std::vector<Index> outlines_of(const Region& region) {
  std::vector<Segment> edges;
  std::vector<Index> ring_of;
  for (Index ring = 0; ring < region.rings.size(); ++ring) {
    for_each_edge(region.rings[ring], [&](Point a, Point b) {
      if (a != b) edges.push_back({a, b});
    });
    ring_of.resize(edges.size(), ring);
  }
  std::vector<Index> outline(region.rings.size(), kNone);
  std::vector<bool> seen(region.rings.size());
  const auto at_stop = [&](const SweepStop& stop) {
    Index below = stop.below;
    for (const Index edge : stop.leaving) {
      const Index ring = ring_of[edge];
      // The first edge met is the ring's lowest there. Under a hole lies the inside, which the edge below bounds too.
      if (!seen[ring])
        outline[ring] = edges[edge].runs_right() ? ring : below == kNone ? kNone : outline[ring_of[below]];
      seen[ring] = true;
      below = edge;
    }
    return true;
  };
  sweep(edges, at_stop, [](Index, Index) { return true; });
  return outline;
}

}  // namespace

std::vector<Region> components(const Region& region) {
  if (region.rings.size() == 1 && !region.outside) return {region};
  const std::vector<Index> outline = outlines_of(region);
  std::vector<Region> result;
  std::vector<size_t> place(outline.size());
  for (Index ring = 0; ring < outline.size(); ++ring) {
    if (outline[ring] != ring) continue;
    place[ring] = result.size();
    result.push_back({{region.rings[ring]}});
  }
  if (region.outside) result.push_back({{}, true});
  for (Index ring = 0; ring < outline.size(); ++ring) {
    if (outline[ring] == ring || (outline[ring] == kNone && !region.outside)) continue;
    (outline[ring] == kNone ? result.back() : result[place[outline[ring]]]).rings.push_back(region.rings[ring]);
  }
  return result;
}

}  // namespace snug
