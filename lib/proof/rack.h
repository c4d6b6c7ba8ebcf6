// The rules for an order on stock. Questions show that some copies cannot share a sheet, and a measure adds that up.
#pragma once

#include "model/order.h"
#include "proof/knapsack.h"
#include "proof/line.h"

namespace snug::proof {

class Rack {
 public:
  explicit Rack(const Order& order);

  // The problem that the next question is about. It holds until the next call.
  const Problem& take_sheet(Line& line);
  // That problem has no layout.
  void note_conflict();
  // Returns a bound on the cost, which is infinite if the stock cannot hold the parts.
  double take_measure(Line& line);

 private:
  // What a sheet can start as.
  struct Start {
    size_t stock = 0;
    size_t count = 0;
    std::vector<Placement> pins;
    double room = 0;  // At least the area that it has for free copies.
    std::vector<Choice> conflicts = {};
  };

  const Order& order_;
  std::vector<Start> starts_;
  std::vector<size_t> free_counts_;
  std::vector<double> areas_;  // At most what a copy takes, with half the gap around it.
  Problem problem_;
  size_t start_ = 0;
  Choice asked_;
  size_t conflict_sizes_ = 0;
  size_t work_;
};

}  // namespace snug::proof
