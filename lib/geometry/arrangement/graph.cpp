#include "geometry/arrangement/graph.h"

namespace snug {

std::vector<Segment> Graph::segments() const {
  std::vector<Segment> result;
  result.reserve(edges.size());
  for (const Edge& edge : edges) result.push_back(segment(edge));
  return result;
}

Index Graph::add_chain(std::span<const Point> chain, bool closed, Winding weight) {
  check_edge_limit(static_cast<double>(edges.size() + chain.size()));
  const auto first = static_cast<Index>(points.size());
  points.insert(points.end(), chain.begin(), chain.end());
  const auto end = static_cast<Index>(points.size());
  for (Index to = first + 1; to < end; ++to) edges.push_back({to - 1, to, weight});
  if (closed && chain.size() > 1) edges.push_back({end - 1, first, weight});
  return first;
}

void Graph::add_region(const Region& region, Winding weight) {
  for (const Ring& ring : region.rings) add_chain(ring, true, weight);
}

void Graph::merge_equal_points() {
  IndexTable table(points.size());
  std::vector<Index> names(points.size());
  Index kept = 0;
  for (size_t old = 0; old < points.size(); ++old) {
    const Point point = points[old] + Point{0, 0};  // Without negative zeros.
    const auto hash = std::bit_cast<std::uint64_t>(point.x) + std::rotl(std::bit_cast<std::uint64_t>(point.y), 31);
    Index& slot = table.slot(hash, [&](Index other) { return points[other] == point; });
    if (slot == kNone) {
      slot = kept++;
      points[slot] = point;
    }
    names[old] = slot;
  }
  if (kept == points.size()) return;
  points.resize(kept);
  for (Edge& edge : edges) {
    edge.from = names[edge.from];
    edge.to = names[edge.to];
  }
  for (std::vector<Index>& path : paths) {
    for (Index& vertex : path) vertex = names[vertex];
  }
}

void Graph::merge_equal_edges() {
  IndexTable table(edges.size());
  Index kept = 0;
  for (const Edge edge : edges) {
    if (edge.from == edge.to) continue;
    const std::uint64_t key = key_of(edge.from, edge.to);
    Index& slot = table.slot(key, [&](Index other) { return key_of(edges[other].from, edges[other].to) == key; });
    if (slot == kNone) {
      slot = kept++;
      edges[slot] = edge;
      continue;
    }
    Edge& twin = edges[slot];
    twin.weight = twin.weight + (twin.from == edge.from ? edge.weight : -edge.weight);
    twin.uses += edge.uses;
    twin.drift = std::max(twin.drift, edge.drift);
  }
  if (kept == edges.size()) return;
  edges.resize(kept);
  if (!open) std::erase_if(edges, [](const Edge& edge) { return edge.weight == Winding{}; });
}

}  // namespace snug
