// Pinches: the points where a region's boundary touches itself.
//
// One point set can be written there in many ways: as one ring that comes back to the point, as a hole on the outline,
// or with a vertex on the inside of an edge. Code that reads meaning into rings needs one way, the canonical one.
#pragma once

#include "geometry/region.h"

namespace snug {

// The same point set, in the form of OGC's simple features. The region must be valid. Exact, in O(n log n).
//
// 1. Each ring is simple, and rings touch only at vertices of both.
// 2. Each outline and its holes bound a connected interior, and come together, the outline first.
// 3. A region with no pinch comes back as it is, and so does any result.
Region canonical(Region region);

// Whether some vertex lies within `reach` of an edge other than its own two. Repeated points count.
bool nearly_pinches(const Region& region, double reach);

// With all that the bounded region encloses, even what only components that meet at corners do.
Region filled(const Region& region);

}  // namespace snug
