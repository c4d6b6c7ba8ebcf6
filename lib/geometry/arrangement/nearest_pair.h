// Nearest pair rounding (Milenkovic 1999, section 4): segments become an arrangement with a minimum separation.
//
// Two near vertices move to their midpoint. A vertex near an edge moves halfway to it, and the edge bends to meet it,
// unless the bend would be 45 degrees or more. When nothing is near, crossings become vertices, and rounding resumes.
// Each pass takes all the pairs that it finds, nearest first.
//
// 1. Afterwards no edges cross, no two have the same ends, and features are separated as rounding.h says.
// 2. Closed chains stay closed, so winding numbers change only within the distance moved.
// 3. Nothing moves where nothing is within 1.5 least separations, beyond the separation asked for.
#pragma once

#include "geometry/arrangement/graph.h"

namespace snug {

// Throws a LimitError past kEdgeLimit or kCoordinateLimit.
void round_nearest_pairs(Graph& graph, Rounding& rounding);

}  // namespace snug
