// Checks a batch against its order: the counts and the pins here, and each sheet as check.h does a layout.
#pragma once

#include "model/order.h"

namespace snug {

struct BatchFault {
  std::string words;                     // One sentence, such as "sheet 2: lid overlaps door at (12.5, 40)".
  std::optional<size_t> sheet = {};      // An index.
  std::optional<size_t> placement = {};  // An index into that sheet's placements.
};

// The sheet's own faults, which do not depend on its number.
std::optional<BatchFault> check_sheet(const Order& order, const Sheet& sheet);
std::optional<BatchFault> check_batch(const Order& order, const Batch& batch);

}  // namespace snug
