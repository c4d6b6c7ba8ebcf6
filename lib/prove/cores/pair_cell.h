// Two convex cores that do not overlap have a shortest way between them. Its direction is their normal.
// A cell is a range for that normal and one for each turn. Within one, rows are exact along a flat edge.
#pragma once

#include <array>

#include "prove/cores/convex.h"

namespace snug::cores {

// A cell, and where a relaxation has put its pair. It points into the caller's node.
struct PairCell {
  std::array<const Convex*, 2> cores;
  std::array<const Cone*, 2> turns;
  const Cone* normal;
  double gap;
  std::array<const Seat*, 2> seats;
};

// By how much the seats break the rows that the cell would have if both turns were settled there.
struct SeatBreach {
  double of_low = 0;
  double of_high = 0;
  double of_chord = 0;

  double most() const { return std::max({of_low, of_high, of_chord}); }
};
SeatBreach breach_of(const PairCell& cell);

// The side whose turn lets the pair be off by most, or nothing if the normal does.
std::optional<size_t> loosest_turn(const PairCell& cell);

// The ends of a normal's first cases. They reach a little past a full turn, so that no rounding can leave a gap.
inline constexpr double kLap = 360 + 0x1p-10;
inline constexpr double kFirstNormals[] = {7, 67, 127, 187, 247, 307, 7 + kLap};

}  // namespace snug::cores
