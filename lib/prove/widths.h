// What widths and areas alone say about a problem. No search is needed, so it holds for any number of parts.
#pragma once

#include <optional>

#include "model/scene.h"

namespace snug {

// A part that is wider at every allowed angle than a strip or a fixed container, or has more area than the latter.
std::optional<size_t> find_misfit(const Scene& scene);
// Whether the parts have more area than a fixed container.
bool overfills(const Scene& scene);
// No layout has a smaller Size::value, even one that uses up the tolerance.
double plain_bound(const Scene& scene);

}  // namespace snug
