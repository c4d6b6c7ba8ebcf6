// Cuts off what is thinner than an error, however long it is.
#pragma once

#include "geometry/region.h"

namespace snug {

// Winding numbers only fall, and only within `error` of the region's boundary. The rings may cross afterwards, so they
// must be rounded with Fill::positive. Time is O(n).
Region without_spikes(const Region& region, double error);

}  // namespace snug
