// What a proof can say without a search.
#pragma once

#include "model/problem.h"
#include "prove/written/text.h"

namespace snug::written {

// Writes the question that areas answer, if there is one, and returns its bound. That is infinite if no size will do.
double prove_by_area(const Problem& problem, const Sink& sink);

// A strip of this length holds the parts if any does, and the checker agrees.
double roomy_length(const Problem& problem);

// A little less than the checker counts for one copy.
double sure_area(const Region& shape, double margin);

}  // namespace snug::written
