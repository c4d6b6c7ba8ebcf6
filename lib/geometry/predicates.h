// Exact signs of the few polynomials on which the kernel's decisions rest.
//
// Each is first tried in doubles against an error bound, then as an exact sum of doubles, and in whole numbers if
// that sum could underflow. The answer is exact for all finite coordinates of magnitude up to kArithmeticLimit.
#pragma once

#include "geometry/point.h"

namespace snug {

// Readers refuse larger coordinates, and so does the arrangement. Whole numbers are exact up to here.
inline constexpr double kCoordinateLimit = 1e15;
// The largest term is a product of three differences: (2e100)^3 is far below the largest double.
inline constexpr double kArithmeticLimit = 1e100;
static_assert(kCoordinateLimit < kArithmeticLimit &&
              64 * kArithmeticLimit * kArithmeticLimit * kArithmeticLimit < std::numeric_limits<double>::max());

// The spacing of doubles at 1. One operation errs by at most half of this, relative to its result.
inline constexpr double kEpsilon = 0x1p-52;

// False for NaN too.
inline bool within_coordinate_limit(Point p) {
  return std::abs(p.x) <= kCoordinateLimit && std::abs(p.y) <= kCoordinateLimit;
}

int exact_cross_sign(Point a, Point b, Point c, Point d);

// The sign of cross(b - a, d - c): 1 if cd points to the left of ab, 0 if they are parallel.
inline int cross_sign(Point a, Point b, Point c, Point d) {
  const double left = (b.x - a.x) * (d.y - c.y);
  const double right = (b.y - a.y) * (d.x - c.x);
  // Each product carries three roundings, so 1.5 epsilon and a little. The constant covers underflow.
  const double error = 2 * kEpsilon * (std::abs(left) + std::abs(right)) + 1e-300;
  const double value = left - right;
  if (std::abs(value) > error) return value > 0 ? 1 : -1;
  return exact_cross_sign(a, b, c, d);
}

// 1 if c lies to the left of the line from a to b, -1 if to the right, 0 if on it.
inline int orientation(Point a, Point b, Point c) { return cross_sign(a, b, a, c); }

// Whether ab and cd meet in one point that is an end of neither.
inline bool segments_cross(Point a, Point b, Point c, Point d) {
  return orientation(a, b, c) * orientation(a, b, d) < 0 && orientation(c, d, a) * orientation(c, d, b) < 0;
}

// Whether ab and cd have a point in common.
inline bool segments_meet(Point a, Point b, Point c, Point d) {
  const int at_c = orientation(a, b, c);
  const int at_d = orientation(a, b, d);
  if (at_c * at_d > 0 || orientation(c, d, a) * orientation(c, d, b) > 0) return false;
  return at_c != 0 || at_d != 0 || (std::min(a, b) <= std::max(c, d) && std::min(c, d) <= std::max(a, b));
}

// Whether ab crosses the ray from p to the right, with the ray raised a little so that each crossing counts once.
inline bool ray_crosses(Point p, Point a, Point b) {
  return (a.y > p.y) != (b.y > p.y) && orientation(a, b, p) == (b.y > a.y ? 1 : -1);
}

// Rises with the angle of a vector: from -1 to 1 counter-clockwise from just past straight down to straight up, and
// from 2 to 4 for the rest. If two values are within kPseudoAngleError, only cross_sign can tell their order.
inline double pseudo_angle(Point vector) {
  const double slope = vector.y / (std::abs(vector.x) + std::abs(vector.y));
  const bool leftward = (vector.x != 0 ? vector.x : vector.y) < 0;
  return slope + static_cast<double>(leftward) * (3 - 2 * slope);
}
inline constexpr double kPseudoAngleError = 64 * kEpsilon;

// Whether the point where ab and cd cross is at most p, by x and then by y. They must cross, a < b and c < d.
bool crossing_is_at_most(Point a, Point b, Point c, Point d, Point p);

// A point of ab within a few rounding errors of the line cd. The segments must cross.
Point crossing_point(Point a, Point b, Point c, Point d);

}  // namespace snug
