// What every operation that rounds promises, and the account that it keeps.
//
// 1. The result is a valid region, a regular closed set: lone points and segments are dropped. Its rings are simple.
// 2. Any two vertices, and any vertex and an edge that does not end at it, are at least the separation apart.
// 3. Every point where the result differs from the exact one lies within the growth of Rounding::moved of the exact
//    result's boundary or of an operand's edge.
#pragma once

#include <stdexcept>

#include "geometry/predicates.h"
#include "geometry/region.h"

namespace snug {

struct Rounding {
  double separation = 0;  // Asked for. The least separation for the operands' size applies if it is larger.
  double moved = 0;       // Each operation adds a bound on how far it moved any edge.
};

// The larger of a box's diagonal and its largest coordinate, which is what rounding errors scale with.
inline double rounding_size(const Box& box) {
  constexpr double kLeastSize = 1e-50;  // Keeps fourth powers of the separation from underflowing.
  if (box.empty()) return kLeastSize;
  return std::max({kLeastSize, box.diagonal(), -box.low.x, -box.low.y, box.high.x, box.high.y});
}

// The paper's threshold (section 4.1).
inline double least_separation(const Box& box) { return 16 * kEpsilon * rounding_size(box); }

// Which side of the true set an approximation may err on.
enum class Approximation { inner, outer };

inline Approximation opposite(Approximation side) {
  return side == Approximation::inner ? Approximation::outer : Approximation::inner;
}

// The most edges of one arrangement, counted after splitting at crossings. It needs about 1.5 GB then.
inline constexpr size_t kEdgeLimit = 10'000'000;

// The input is past a stated limit, which the message names.
struct LimitError : std::length_error {
  using std::length_error::length_error;
};

void check_edge_limit(double edges);
void check_coordinate_limit(Point point);

}  // namespace snug
