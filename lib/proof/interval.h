// All of the checker's arithmetic on lengths: intervals of doubles, rounded outward.
//
// Each result holds the true result for all values of the operands. Nothing overflows, since no number of a proof or
// a problem is above kLargestNumber, and no formula multiplies more than four of them.
#pragma once

#include <algorithm>
#include <cmath>

namespace snug::proof {

inline constexpr double kLargestNumber = 1e70;

// At least one step of the grid of doubles away. That covers an operation that was rounded to the nearest.
inline double below(double x) { return x - (std::abs(x) * 0x1p-52 + 0x1p-500); }
inline double above(double x) { return x + (std::abs(x) * 0x1p-52 + 0x1p-500); }

struct Interval {
  double low = 0;
  double high = 0;

  Interval() = default;
  Interval(double exact) : low(exact), high(exact) {}
  Interval(double from, double to) : low(from), high(to) {}

  double magnitude() const { return std::max(-low, high); }
  bool holds(Interval other) const { return low <= other.low && other.high <= high; }
};

inline Interval operator-(Interval a) { return {-a.high, -a.low}; }
inline Interval operator+(Interval a, Interval b) { return {below(a.low + b.low), above(a.high + b.high)}; }
inline Interval operator-(Interval a, Interval b) { return a + -b; }
inline Interval operator*(Interval a, Interval b) {
  const double p = a.low * b.low, q = a.low * b.high, r = a.high * b.low, s = a.high * b.high;
  return {below(std::min(std::min(p, q), std::min(r, s))), above(std::max(std::max(p, q), std::max(r, s)))};
}
// The divisor must be positive.
inline Interval operator/(Interval a, Interval b) { return a * Interval{below(1 / b.high), above(1 / b.low)}; }
inline Interval root(Interval a) { return {below(std::sqrt(std::max(0.0, a.low))), above(std::sqrt(a.high))}; }

struct Vector {
  Interval x;
  Interval y;
};

inline Vector operator-(const Vector& a) { return {-a.x, -a.y}; }
inline Vector operator+(const Vector& a, const Vector& b) { return {a.x + b.x, a.y + b.y}; }
inline Vector operator-(const Vector& a, const Vector& b) { return {a.x - b.x, a.y - b.y}; }
inline Vector operator*(Interval factor, const Vector& a) { return {factor * a.x, factor * a.y}; }
inline Interval dot(const Vector& a, const Vector& b) { return a.x * b.x + a.y * b.y; }
inline Interval cross(const Vector& a, const Vector& b) { return a.x * b.y - a.y * b.x; }
inline Interval length(const Vector& a) { return root(dot(a, a)); }
inline Vector mirrored(const Vector& a) { return {-a.x, a.y}; }
// As complex numbers, the product.
inline Vector turned(const Vector& a, const Vector& by) { return {a.x * by.x - a.y * by.y, a.x * by.y + a.y * by.x}; }

// The unit vector at an angle of at most 2^40 degrees either way. It does not rest on the C library's sine.
Vector heading(double degrees);
// For all angles of a narrow interval.
Vector heading(Interval degrees);

// At most the least of dot(vector, heading(angle)) over the angles.
double least_on_arc(const Vector& vector, Interval angles);

}  // namespace snug::proof
