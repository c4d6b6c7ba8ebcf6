// Lengthens the offcut: the last of a few sheets is treated as a strip, while copies may move between all of them.
#pragma once

#include "nest/sheets/bench.h"

namespace snug {

// The same copies, with the last sheet used no farther than before. It may end up empty.
Patterns shorten_last(Bench& bench, Patterns sheets, const std::function<bool()>& enough);

}  // namespace snug
