// One order through the search: what is printed, and the summary for the cutter.
#pragma once

#include "tools/contain/solve.h"

namespace snug {

Exit solve_order(Document& document, const Wishes& wishes, const RunOptions& run);

}  // namespace snug
