// Cores: large convex polygons within a region. They may overlap each other.
#pragma once

#include <functional>

#include "geometry/region.h"

namespace snug::cores {

// The first few come near to most of the boundary, and all together cover the region but for cracks as wide as twice
// the inset. Each keeps about that far from the boundary, and may be too thin to turn left at each corner.
// Edges that do not `matter` get no core of their own.
std::vector<Ring> convex_cores(const Region& region, double inset, const std::function<bool(Point)>& matters);

// A convex ring within the points' hull. It has no edge and no corner that is lost in `noise`, and may be empty.
Ring clean_hull(const Ring& points, double noise);

}  // namespace snug::cores
