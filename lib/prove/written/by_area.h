// What a proof can say without a search. Each figure is a little weaker than the checker's own.
#pragma once

#include "prove/stock/measure.h"
#include "prove/written/text.h"

namespace snug::written {

// Writes the question that areas answer, if there is one, and returns its bound. That is infinite if no size will do.
double prove_by_area(const Problem& problem, const Sink& sink);

// A strip of this length holds the parts if any does.
double roomy_length(const Problem& problem);

// As area_measure.
Measure checkable_areas(const Order& order);
// Writes the measure in whole numbers, and returns the bound on the cost that it then shows.
double prove_by_measure(const Order& order, const Measure& measure, const Sink& sink);

}  // namespace snug::written
