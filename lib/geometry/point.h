// Points, vectors and boxes of the plane, in rounded arithmetic. Decisions that must be exact use predicates.h.
#pragma once

#include <algorithm>
#include <cmath>
#include <compare>
#include <limits>
#include <numbers>

namespace snug {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

struct Point {
  double x = 0;
  double y = 0;
  friend auto operator<=>(const Point&, const Point&) = default;
};

inline Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
inline Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
inline Point operator-(Point a) { return {-a.x, -a.y}; }
inline Point operator*(double factor, Point a) { return {factor * a.x, factor * a.y}; }
inline double dot(Point a, Point b) { return a.x * b.x + a.y * b.y; }
inline double cross(Point a, Point b) { return a.x * b.y - a.y * b.x; }
inline double length(Point a) { return std::sqrt(dot(a, a)); }
inline double distance(Point a, Point b) { return length(b - a); }
inline Point unit(Point a) { return (1 / length(a)) * a; }
inline Point left_normal(Point a) { return {-a.y, a.x}; }

// `a` turned about the origin by the angle of the unit vector `turn`.
inline Point rotated(Point a, Point turn) { return {turn.x * a.x - turn.y * a.y, turn.y * a.x + turn.x * a.y}; }
inline Point unrotated(Point a, Point turn) { return rotated(a, {turn.x, -turn.y}); }

inline double radians(double degrees) { return degrees * (std::numbers::pi / 180); }
inline double degrees(double radians) { return radians * (180 / std::numbers::pi); }

// The unit vector at an angle in degrees. Exact at multiples of 90.
inline Point direction(double degrees) {
  int quarters = 0;
  const double rest = radians(std::remquo(degrees, 90.0, &quarters));
  Point result{std::cos(rest), std::sin(rest)};
  for (quarters &= 3; quarters > 0; --quarters) result = {0 - result.y, result.x};
  return result;
}

// In degrees, from -180 to 180.
inline double angle_of(Point a) { return degrees(std::atan2(a.y, a.x)); }

inline Point nearest_on_segment(Point p, Point a, Point b) {
  const Point along = b - a;
  const double reach = dot(p - a, along);
  if (reach <= 0) return a;
  const double squared = dot(along, along);
  return reach >= squared ? b : a + (reach / squared) * along;
}

struct Box {
  Point low{kInfinity, kInfinity};
  Point high{-kInfinity, -kInfinity};

  void add(Point p) {
    low = {std::min(low.x, p.x), std::min(low.y, p.y)};
    high = {std::max(high.x, p.x), std::max(high.y, p.y)};
  }
  bool empty() const { return low.x > high.x; }
  double width() const { return high.x - low.x; }
  double height() const { return high.y - low.y; }
  double diagonal() const { return empty() ? 0 : distance(low, high); }
  Point centre() const { return 0.5 * (low + high); }
  Box grown(double by) const { return {low - Point{by, by}, high + Point{by, by}}; }
  bool meets(const Box& other) const {
    return low.x <= other.high.x && other.low.x <= high.x && low.y <= other.high.y && other.low.y <= high.y;
  }
};

}  // namespace snug
