// Linear programming restriction (Milenkovic 1999, section 2.3).
//
// Each bounded U_ij is relaxed to its convex hull. Over that polytope, t_j - t_i is pushed as far as it goes along both
// axes, and U_ij is clipped there. Only bounds that were verified from the multipliers are used.
#pragma once

#include <functional>

#include "prove/restrict/pair_table.h"

namespace snug {

// False if the polytope or a region is empty. Pairs that change notably become unsettled. Does nothing unless all pairs
// with the container are bounded. Adds to `solves`.
bool restrict_linearly(PairTable& table, const Precision& precision, const std::function<bool()>& stop, size_t& solves);

}  // namespace snug
