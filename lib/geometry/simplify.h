// A region with fewer vertices, on one side of the original.
//
// 1. The result lies inside the region if `inner`, and holds it if `outer`, but for rounding.
// 2. Every point of its boundary is within `error` of the region's boundary.
// The rest is as rounding.h promises. Narrow holes or islands can vanish. Time is O(n log n).
#pragma once

#include "geometry/rounding.h"

namespace snug {

Region simplified(const Region& region, double error, Approximation side, Rounding& rounding);
Region simplified(const Region& region, double error, Approximation side);

}  // namespace snug
