// A region grown or shrunk by a disc.
//
// Straight edges move by exactly the distance. Arcs become chains within `error`, so that the result lies inside the
// true offset if `inner` and holds it if `outer`, but for rounding. The rest is as rounding.h promises.
#pragma once

#include "geometry/rounding.h"

namespace snug {

// Grows by a positive distance and shrinks by a negative one. `error` must be positive. When growing, a ring may also
// be one point, or a line walked there and back.
Region offset(const Region& region, double distance, double error, Approximation side, Rounding& rounding);
Region offset(const Region& region, double distance, double error, Approximation side);

}  // namespace snug
