// Every bound on an order comes from a measure: a weight for each part, such that no sheet holds more than a capacity.
// The sheets' capacities must then cover the weight of all that is placed.
#pragma once

#include "model/order.h"

namespace snug {

struct Measure {
  std::vector<double> weights;     // Of one free copy of each part.
  std::vector<double> capacities;  // For each of Order::blanks, beside its pins.
};

// Parts weigh their area with half the gap all round.
Measure area_measure(const Order& order);
// The chosen parts weigh 1, and a sheet holds as many as its area allows.
Measure count_measure(const Order& order, const Measure& area, const std::vector<size_t>& chosen);

// `counts` has the free copies of each part that could be placed.
// No batch leaves out less of their worth.
double least_left(const Order& order, const Measure& measure, const std::vector<size_t>& counts);
// No batch costs less that leaves out at most `left` of their worth, or none if the job is not partial. Infinite if
// there is no such batch.
double least_cost(const Order& order, const Measure& measure, const std::vector<size_t>& counts, double left);

}  // namespace snug
