// Which holes belong to which outline. Exact, in O(n log n).
#pragma once

#include <vector>

#include "geometry/region.h"

namespace snug {

// One region for each outline of a valid region, in their order: the outline first, then its holes. An island in a
// hole is a component of its own. An `outside` region has one more, last, which is `outside` and has only holes.
std::vector<Region> components(const Region& region);

}  // namespace snug
