// An exact sweep over segments that may cross, touch and overlap, in O((n + crossings) log n).
//
// The line stops only at ends of segments, in the order of x and then y, so a vertical segment counts as leaning a
// little to the right. Between two stops, neighbours that have crossed are swapped, in any order. No crossing point
// is ever constructed.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "geometry/point.h"

namespace snug {

using Index = std::uint32_t;
inline constexpr Index kNone = std::numeric_limits<Index>::max();

struct Segment {
  Point from;
  Point to;  // Not equal to `from`.

  bool runs_right() const { return from < to; }
  Point left() const { return runs_right() ? from : to; }
  Point right() const { return runs_right() ? to : from; }
};

// What the line meets at one stop. Segments are named by their place in the input.
struct SweepStop {
  Point at;
  Index below = kNone;  // The nearest segments that do not hold the point.
  Index above = kNone;
  std::vector<Index> arriving;  // Those that end at the point or pass through it.
  std::vector<Index> leaving;   // Those that start at it or pass through it, from the lowest up.

  // Of a region's edges: whether its boundary comes here more than once.
  bool is_pinch() const { return arriving.size() + leaving.size() > 2; }
};

// Reports each stop, and each pair whose interiors cross in one point, no later than the first stop at or past
// that point. The sweep ends when either function returns false.
void sweep(std::span<const Segment> segments, const std::function<bool(const SweepStop&)>& at_stop,
           const std::function<bool(Index, Index)>& at_crossing);

}  // namespace snug
