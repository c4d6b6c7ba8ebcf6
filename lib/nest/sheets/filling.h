// Gets as much worth as it can from a pool of copies onto a few sheets. It is the strip's walk with the container held
// still: the load grows after a success, and eases a little after each failure.
#pragma once

#include "nest/sheets/bench.h"

namespace snug {

struct Load {
  Patterns sheets;
  std::vector<size_t> pool;  // A part for each copy that is on none of them.

  double worth() const;
};

// Ends when the pool is empty, or when `enough` says so. The result is worth no less than the start.
Load fill(Bench& bench, Load start, const std::function<bool()>& enough);

}  // namespace snug
