// Outlines with few vertices that cover the true ones. Real parts have hundreds, and few of them decide a layout.
#pragma once

#include <optional>

#include "model/scene.h"

namespace snug {

// The scene's problem with such outlines. Nothing if that would save little.
std::optional<Problem> with_coarse_outlines(const Scene& scene);

}  // namespace snug
