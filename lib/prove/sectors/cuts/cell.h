// A cell is a pair of parts with a range for the bearing from pivot to pivot, and one for each angle. Far fewer cells
// than nodes occur, so what is learnt about one is kept.
#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "model/angle_set.h"
#include "prove/sectors/cuts/standoffs.h"

namespace snug {

// Angles in the finest steps of Standoffs. `low` is below a turn, and `width` at most one.
struct StepRange {
  std::uint16_t low = 0;
  std::uint16_t width = 0;

  friend bool operator==(StepRange, StepRange) = default;
};

// The narrowest that holds the range, but for a millionth of a step.
inline StepRange steps_of(AngleRange range) {
  constexpr double kSteps = Standoffs::kFinestSteps;
  const double low = std::floor(range.low * (kSteps / 360) + 1e-6);
  const double high = std::ceil(range.high * (kSteps / 360) - 1e-6);
  return {static_cast<std::uint16_t>(low - kSteps * std::floor(low / kSteps)),
          static_cast<std::uint16_t>(std::clamp(high - low, 0.0, kSteps))};
}

struct Cell {
  std::uint16_t first_form = 0;
  std::uint16_t second_form = 0;
  StepRange bearing = {};  // Well under half a turn, and never of no width.
  StepRange first = {};
  StepRange second = {};

  std::uint64_t hash() const {
    const auto words = std::bit_cast<std::array<std::uint64_t, 2>>(*this);
    return ((words[0] * 0x9E3779B97F4A7C15U ^ words[1] ^ words[1] >> 29U) * 0xBF58476D1CE4E5B9U) >> 32U;
  }
  friend bool operator==(const Cell& a, const Cell& b) {
    using Words = std::array<std::uint64_t, 2>;
    const auto x = std::bit_cast<Words>(a);
    const auto y = std::bit_cast<Words>(b);
    return ((x[0] ^ y[0]) | (x[1] ^ y[1])) == 0;
  }
};

// Where a relaxation has put a pair: the vector from pivot to pivot, and the two rotations (c, s).
struct PairPose {
  Point apart;
  Point first;
  Point second;
};

// The sum of each factor's dot product with its part of a PairPose is at least `floor`. It holds for every layout
// within the cell that it was made for.
struct PairCut {
  PairPose factors;
  double floor = 0;

  double breach(const PairPose& pose) const {
    return floor - dot(factors.apart, pose.apart) - dot(factors.first, pose.first) - dot(factors.second, pose.second);
  }
};

// A place in a cell, in finest steps from its low corner, at which an earlier cut was tight.
using Support = std::array<std::int16_t, 3>;

}  // namespace snug
