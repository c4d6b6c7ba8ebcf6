// Holes that can hold nothing. Filling them changes no answer, and a plate with many would cost the search dearly.
#pragma once

#include "model/problem.h"

namespace snug {

// Whether the boundary of a part or of the container touches itself, or nearly so.
bool has_pinch(const Problem& problem);

// The shape of each part, without such holes.
std::vector<Region> shapes_without_idle_holes(const Problem& problem);

}  // namespace snug
