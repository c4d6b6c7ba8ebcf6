// Convex hulls. All decisions are exact.
#pragma once

#include <vector>

#include "geometry/region.h"

namespace snug {

// Counter-clockwise from the least point, with no three points in line. Collinear input gives its two ends, one
// point gives itself, and no point gives none.
Ring convex_hull(std::vector<Point> points);
// Of the region's vertices.
Ring convex_hull(const Region& region);

// Whether the ring runs once counter-clockwise around a convex set with area. It may have repeated and collinear
// points.
bool is_convex(const Ring& ring);

}  // namespace snug
