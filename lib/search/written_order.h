// Proves again, in writing, the bound that cut_order has found. The result claims only what the file proves.
#pragma once

#include "model/order.h"
#include "prove/written/text.h"
#include "search/search.h"

namespace snug {

// The order must not be partial.
OrderResult prove_in_writing(const Order& order, const SearchOptions& options, OrderResult found,
                             const written::Sink& sink);

}  // namespace snug
