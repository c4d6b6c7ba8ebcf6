// Parts whose area adds up to whole sheets fit only as a jigsaw, which no search by small moves would find. Each convex
// corner of what is still free must then be a corner of some part, with an edge along the edge that leaves it.
#pragma once

#include <functional>

#include "model/random.h"
#include "nest/sheets/draft.h"

namespace snug {

// Whether the order leaves no waste on whole sheets of this stock.
bool may_tile(const Ledger& ledger, size_t blank);
// Depth first, for at most so many steps. The draft has as many full sheets as it found at once, and leaves the rest.
Draft tile(const Ledger& ledger, size_t blank, size_t steps, Random& random, const std::function<bool()>& stop);

}  // namespace snug
