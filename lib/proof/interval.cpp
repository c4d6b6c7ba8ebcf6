#include "proof/interval.h"

#include <numbers>

namespace snug::proof {
namespace {

// The angle in radians is below 0.8 and off by under 2^-52. The terms that the series leaves out are below 2^-64.
// Each step of Horner's rule adds under 2^-52 and shrinks what came before to a third, so the sum is under 2^-50.
constexpr double kSeriesError = 0x1p-49;

// 1 - x^2 / (k (k + 1)) * (1 - x^2 / ((k + 2) (k + 3)) * (...)).
template <int k>
double series(double squared) {
  if constexpr (k > 18) {
    return 1;
  } else {
    return 1 - squared * (1.0 / (k * (k + 1))) * series<k + 2>(squared);
  }
}

}  // namespace

Vector heading(double degrees) {
  const auto quarters = static_cast<long long>(degrees / 90 + (degrees < 0 ? -0.5 : 0.5));
  // The difference is exact: it is no larger than `degrees`, and lies on the same grid.
  const double x = (degrees - 90 * static_cast<double>(quarters)) * (std::numbers::pi / 180);
  const Interval error{-kSeriesError, kSeriesError};
  const Vector rest{series<1>(x * x) + error, x * series<2>(x * x) + error};
  const Vector half = (quarters & 1) == 0 ? rest : Vector{-rest.y, rest.x};
  return (quarters & 2) == 0 ? half : -half;
}

Vector heading(Interval degrees) {
  const double spread = above(degrees.high - degrees.low) / 32;  // A degree is less than 1/57.
  return heading(degrees.low) + Vector{{-spread, spread}, {-spread, spread}};
}

// On less than half a turn, a sinusoid is least at an end, unless it falls at the first end and rises at the second.
// Then it is negative at one of them.
double least_on_arc(const Vector& vector, Interval angles) {
  if (angles.high - angles.low >= 360) return -length(vector).high;
  if (angles.high - angles.low > 170) {
    const double middle = (angles.low + angles.high) / 2;
    return std::min(least_on_arc(vector, {angles.low, middle}), least_on_arc(vector, {middle, angles.high}));
  }
  const Vector first = heading(angles.low);
  const Vector last = heading(angles.high);
  const double at_ends = std::min(dot(vector, first).low, dot(vector, last).low);
  const bool may_dip = at_ends < 0 && cross(first, vector).low < 0 && cross(last, vector).high > 0;
  return may_dip ? -length(vector).high : at_ends;
}

}  // namespace snug::proof
