// Discs made on demand, where two outlines overlap or break their gap in a way that no prepared disc shows.
#pragma once

#include "geometry/discs.h"

namespace snug {

// A large disc within the outline that touches its boundary nearest to the point. It holds the point, if the outline
// does.
Disc disc_near(const Boundary& outline, Point point, double largest);

// A point inside both regions, or if they do not overlap, the middle of the shortest way between them. The discs near
// it break any gap that the regions break. It is slow, but sees even two tips that cross with no vertex inside.
Point witness_between(const Region& a, const Region& b);

}  // namespace snug
