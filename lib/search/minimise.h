// Minimum enclosure: raises the bound until the best layout is optimal, or the search is stopped.
#pragma once

#include "search/search_state.h"

namespace snug {

// Returns early if no further proof can be tried: the copies are too many, or the method gave up on a hypothesis.
void minimise(SearchState& state);

}  // namespace snug
