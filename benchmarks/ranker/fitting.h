// Fits networks that give the highest score to the split that costs least.
#pragma once

#include "lessons.h"

namespace snug {

Networks fitted_to(std::span<const Lesson> lessons, std::uint64_t seed);

}  // namespace snug
