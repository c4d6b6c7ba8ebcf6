// Made-up problems of four to eight parts, for the ranker to learn from.
#pragma once

#include <cstdint>

#include "model/problem.h"

namespace snug {

Problem made_up_problem(std::uint64_t seed);

}  // namespace snug
