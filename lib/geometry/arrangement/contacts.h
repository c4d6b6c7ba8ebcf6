// Where a graph is not yet a rounded arrangement: features that are too near, and edges that cross.
//
// If some pair of features is nearer than `reach`, one at least is listed. If none is, all crossings are listed.
// `reach` must be at least the least separation of the graph's points.
#pragma once

#include "geometry/arrangement/graph.h"

namespace snug {

struct NearPair {
  double distance = 0;
  Index vertex = 0;
  Index other = 0;  // A vertex, or an edge.
  bool is_edge = false;
  friend auto operator<=>(const NearPair&, const NearPair&) = default;
};

struct Crossing {
  Index first = 0;
  Index second = 0;
  friend auto operator<=>(const Crossing&, const Crossing&) = default;
};

struct Contacts {
  std::vector<NearPair> near;  // May repeat.
  std::vector<Crossing> crossings;
};

// Tests the edges whose boxes meet, which is fastest for most input. Gives up, and returns false, when that would take
// longer than the sweep. `box` holds all points.
bool find_contacts_by_boxes(const Graph& graph, const Box& box, double reach, Contacts& contacts);

// In O((n + contacts) log n) for any input.
void find_contacts_by_sweep(const Graph& graph, double reach, Contacts& contacts);

}  // namespace snug
