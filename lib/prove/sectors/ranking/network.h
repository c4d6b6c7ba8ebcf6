// Scores a split from its traits, by one layer of rectified units. On plain arrays, so that it can be built for each
// instruction set.
#pragma once

#include "lp/instruction_set.h"

namespace snug {

// Each has a network of its own.
enum class SplitKind { turn, bearing, first_bearing };
inline constexpr int kSplitKinds = 3;

inline constexpr int kTraits = 48;
// Those that a kind does not use are zero.
using Traits = float[kTraits];

struct Network {
  static constexpr int kUnits = 32;

  float base;
  float biases[kUnits];
  float outputs[kUnits];
  float inputs[kTraits][kUnits];
};

struct Networks {
  Network of_kind[kSplitKinds];
};

// As `make ranker` fits them.
extern const Networks kFittedNetworks;

template <InstructionSet>
float score_of(const Network& network, const Traits& traits);

}  // namespace snug
