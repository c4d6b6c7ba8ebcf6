// The range intersection (Milenkovic 1999, section 3): the points that a region covers at every angle of a range.
//
// 1. The result lies inside the true set, but for rounding, and lacks only points within `error` of its boundary.
// 2. An arc of the true set that turns by g takes one chord or two tangents once `error` is g^2 / 8 of its radius. So
//    the size is linear in the region's for an error of second order in the range.
// The region may be bounded or `outside`, and need not hold the pivot. The rest is as rounding.h promises.
#pragma once

#include "geometry/rounding.h"

namespace snug {

// Turns about the origin, counter-clockwise from `from` to `to` degrees. from <= to, and `error` is positive.
Region range_intersection(const Region& region, double from, double to, double error, Rounding& rounding);
Region range_intersection(const Region& region, double from, double to, double error);

}  // namespace snug
