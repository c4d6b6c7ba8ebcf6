// The cheapest whole things whose sizes add up to a demand: the covering knapsack, by branch and bound.
#pragma once

#include <vector>

#include "model/order.h"

namespace snug {

struct Goods {
  double cost = 0;
  double size = 0;
  size_t count = kUnlimited;
};

// No cover costs less, and it is the least cost itself unless the goods are of very many kinds. Infinite if all the
// goods together fall short. Rounding of the sums counts in favour of a cover.
double least_cover(std::vector<Goods> goods, double demand);

}  // namespace snug
