// From the best layout and what was proved to the answer. A whole search and merged pieces both end here.
#pragma once

#include "model/scene.h"

namespace snug {

// The value that a bound must reach for a layout of `value` to count as optimal.
double bound_needed(const Scene& scene, double value, double accuracy);

// `bound` is infinite if no layout exists at all.
Result verdict(const Scene& scene, std::optional<Layout> best, double bound, double accuracy);

}  // namespace snug
