// The search for an order on stock: a true answer whenever it is stopped. Left alone, it ends once it stops gaining.
//
// 1. Every sheet of the result has passed the exact check.
// 2. The bounds, and `infeasible`, rest only on areas and on conflicts that `search` proved.
// 3. With one thread and no time limit, the same input gives the same result.
#pragma once

#include "model/order.h"
#include "search/search.h"

namespace snug {

struct OrderOptions {
  // Of these it heeds the method, the threads, the seed, the limits and the interrupt.
  SearchOptions search = {};
  std::optional<Batch> start = {};  // Its valid sheets are kept, if they keep the counts and the pins.
  // These are called from any thread, one at a time.
  std::function<void(const OrderResult&)> improved = {};
  std::function<void(const std::function<OrderResult()>& so_far)> progress = {};
};

struct OrderOutcome {
  OrderResult result;
  std::vector<size_t> misfits = {};   // Parts that fit on no sheet, even alone.
  std::vector<size_t> unplaced = {};  // If the result is unknown: for each part, the copies that found no place.
};

OrderOutcome cut_order(const Order& order, const OrderOptions& options);
// Each sheet with its parts pressed towards its low-x end. The batch must be valid.
Batch shorten_sheets(const Order& order, const Batch& batch, const SearchOptions& options);

}  // namespace snug
