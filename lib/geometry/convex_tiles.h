// A region as few, fat convex tiles: a constrained Delaunay triangulation, merged as Hertel and Mehlhorn do.
//
// The region must be bounded. It may have holes, several components, collinear points and rings that touch.
// 1. The tiles cover the region exactly and their interiors are disjoint.
// 2. Each runs counter-clockwise, has no three points in line, and uses only vertices of the region.
// 3. There are at most 2r + c of them, for r reflex corners and c components.
#pragma once

#include <vector>

#include "geometry/region.h"

namespace snug {

std::vector<Ring> convex_tiles(const Region& region);

}  // namespace snug
