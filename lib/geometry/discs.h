// Discs inscribed in a bounded region.
//
// Every disc returned lies within the region up to a few rounding errors of its coordinates: the radius is always
// measured afresh from the centre to the boundary, however the centre was found.
#pragma once

#include <vector>

#include "geometry/boundary.h"

namespace snug {

// The largest disc, of radius at most `largest`, that touches the boundary at `foot` and has its centre in the unit
// direction `inward` from there. If there is none, the point `foot` itself.
Disc disc_touching(const Boundary& boundary, Point foot, Point inward, double largest);

// Nearly the largest disc. Of equals, such as those along a rectangle, one near the middle.
Disc largest_disc(const Region& region);

// At most `count` discs, each the one that brings the union nearest to the boundary. Rings that run
// counter-clockwise around all the rest are skipped with `skip_frame`, for a region that stands for a complement.
// Otherwise the list starts with `first`, or with the largest disc.
std::vector<Disc> covering_discs(const Region& region, size_t count, double largest, bool skip_frame = false,
                                 const Disc* first = nullptr);

}  // namespace snug
