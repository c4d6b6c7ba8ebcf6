// Sets parts square again on the sheets that did not need them turned.
#pragma once

#include "nest/sheets/bench.h"

namespace snug {

// The bench's workshop has the square angles. Parts may reach as far as `last_used` on the last sheet.
Patterns straighten(Bench& bench, Patterns sheets, double last_used);

}  // namespace snug
