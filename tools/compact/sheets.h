// compact for an order: each copy stays on its sheet, and each sheet's offcut grows.
#pragma once

#include "search/search.h"
#include "tools/support/problem_options.h"

namespace snug {

// Parts may turn `tilt` degrees past their angles.
Exit compact_sheets(Document& document, double tilt, const SearchOptions& options);

}  // namespace snug
