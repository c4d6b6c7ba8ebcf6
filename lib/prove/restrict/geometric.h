// Geometric restriction (Milenkovic 1999, section 2.3): U_ij becomes its intersection with U_ih + U_hj.
#pragma once

#include <functional>

#include "prove/restrict/pair_table.h"

namespace snug {

// A pair has changed if it lost this share of its area. Less sets no triples going.
inline constexpr double kNotableShare = 0.5;

// Restricts the triples of the unsettled pairs, and of those that change, until none is left or `stop` says so. False
// if a region became empty. Adds to `work` the vertices that it summed.
bool restrict_geometrically(PairTable& table, const Hypothesis& hypothesis, const Precision& precision,
                            const std::function<bool()>& stop, size_t& work);

}  // namespace snug
