// Slices: stretches of parallel scanlines that lie within a body, however it turns within one step of a view.
#pragma once

#include "proof/shapes.h"

namespace snug::proof {

// Of a turn, at level 0. Each level has twice as many.
inline constexpr size_t kSteps = 96;
inline constexpr size_t kLevels = 4;

// In grains. It is empty unless left <= right.
struct Stretch {
  int left = 0;
  int right = 0;
};

// Requires that each stretch lies deeper than `margin` within the outline. Scanline 0 runs through the origin, and the
// others lie above and below it in turn.
void check_view(const Outline& outline, size_t level, size_t view, double grain, double margin,
                std::span<const Stretch> stretches);

}  // namespace snug::proof
