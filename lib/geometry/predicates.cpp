#include "geometry/predicates.h"

#include <array>
#include <boost/multiprecision/cpp_int.hpp>
#include <initializer_list>

namespace snug {
namespace {

// A number as the sum of a rounded value and what the rounding lost.
struct Split {
  double value;
  double error;
};

Split exact_sum(double a, double b) {
  const double sum = a + b;
  const double share = sum - a;
  return {sum, (a - (sum - share)) + (b - share)};
}

Split exact_difference(double a, double b) { return exact_sum(a, -b); }

Split exact_product(double a, double b) {
  const double product = a * b;
  return {product, std::fma(a, b, -product)};
}

// A sum of doubles that do not overlap, smallest first (Shewchuk 1997).
class Expansion {
 public:
  void add_product(Split a, Split b, Split c = {1, 0}) {
    for (const double x : {a.error, a.value}) {
      for (const double y : {b.error, b.value}) {
        if (x == 0 || y == 0) continue;
        const Split xy = exact_product(x, y);
        for (const double z : {c.error, c.value}) {
          add_product(xy.error, z);
          add_product(xy.value, z);
        }
      }
    }
  }

  int sign() const { return size_ == 0 ? 0 : terms_[size_ - 1] > 0 ? 1 : -1; }

 private:
  void add_product(double a, double b) {
    if (a == 0 || b == 0) return;
    const Split product = exact_product(a, b);
    if (product.error != 0) add(product.error);
    add(product.value);
  }

  void add(double carry) {
    size_t kept = 0;
    for (size_t i = 0; i < size_; ++i) {
      const Split sum = exact_sum(carry, terms_[i]);
      carry = sum.value;
      if (sum.error != 0) terms_[kept++] = sum.error;
    }
    if (carry != 0) terms_[kept++] = carry;
    size_ = kept;
  }

  std::array<double, 96> terms_;  // Three products of three factors, 32 terms each.
  size_t size_ = 0;
};

// Above 1e-80 a coordinate is a multiple of 2^-319, so products of three stay multiples of 2^-1074.
bool may_underflow(std::initializer_list<Point> points) {
  const auto tiny = [](double value) { return value != 0 && std::abs(value) < 1e-80; };
  return std::ranges::any_of(points, [&](Point p) { return tiny(p.x) || tiny(p.y); });
}

using Integer = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;

// a - b, times a power of two that makes every double whole.
Integer whole_difference(double a, double b) {
  const auto whole = [](double value) {
    int exponent = 0;
    const Integer digits = static_cast<long long>(std::ldexp(std::frexp(value, &exponent), 53));
    return digits * (Integer(1) << static_cast<unsigned>(exponent + 1074));
  };
  return whole(a) - whole(b);
}

// The sign of the height of line ab above line cd at x. Both lines must run to the right.
int height_sign(Point a, Point b, Point c, Point d, double x) {
  const Point u = b - a;
  const Point v = d - c;
  const std::array terms{(a.y - c.y) * u.x * v.x, (x - a.x) * u.y * v.x, (c.x - x) * v.y * u.x};
  const double value = terms[0] + terms[1] + terms[2];
  // Five roundings in a term and two in the sum. The constant covers underflow, times the last factor.
  const double error = 4 * kEpsilon * (std::abs(terms[0]) + std::abs(terms[1]) + std::abs(terms[2])) + 1e-200;
  if (std::abs(value) > error) return value > 0 ? 1 : -1;
  if (may_underflow({a, b, c, d, {x, 0}})) {
    const auto minus = whole_difference;
    return (minus(a.y, c.y) * minus(b.x, a.x) * minus(d.x, c.x) + minus(x, a.x) * minus(b.y, a.y) * minus(d.x, c.x) +
            minus(c.x, x) * minus(d.y, c.y) * minus(b.x, a.x))
        .sign();
  }
  const auto minus = exact_difference;
  Expansion sum;
  sum.add_product(minus(a.y, c.y), minus(b.x, a.x), minus(d.x, c.x));
  sum.add_product(minus(x, a.x), minus(b.y, a.y), minus(d.x, c.x));
  sum.add_product(minus(c.x, x), minus(d.y, c.y), minus(b.x, a.x));
  return sum.sign();
}

}  // namespace

int exact_cross_sign(Point a, Point b, Point c, Point d) {
  if (((a.x == b.x || c.y == d.y) && (a.y == b.y || c.x == d.x)) || (a == c && b == d)) return 0;
  if (may_underflow({a, b, c, d})) {
    const auto minus = whole_difference;
    return (minus(b.x, a.x) * minus(d.y, c.y) - minus(b.y, a.y) * minus(d.x, c.x)).sign();
  }
  Expansion sum;
  sum.add_product(exact_difference(b.x, a.x), exact_difference(d.y, c.y));
  sum.add_product(exact_difference(a.y, b.y), exact_difference(d.x, c.x));
  return sum.sign();
}

bool crossing_is_at_most(Point a, Point b, Point c, Point d, Point p) {
  if (a.x == b.x) return p.x != a.x ? a.x < p.x : orientation(c, d, p) >= 0;
  if (c.x == d.x) return p.x != c.x ? c.x < p.x : orientation(a, b, p) >= 0;
  const int height = height_sign(a, b, c, d, p.x);
  if (height == 0) return orientation(a, b, p) >= 0;
  // Past the crossing the steeper line is the higher one.
  return height == cross_sign(c, d, a, b);
}

Point crossing_point(Point a, Point b, Point c, Point d) {
  const double from = std::abs(cross(d - c, a - c));
  const double to = std::abs(cross(d - c, b - c));
  if (from + to == 0) return 0.5 * (a + b);
  // From the nearer end, and dividing last, so that whole numbers give whole answers where they can.
  const auto along = [&](double start, double end) {
    return from <= to ? start + (end - start) * from / (from + to) : end + (start - end) * to / (from + to);
  };
  return {c.x == d.x ? c.x : along(a.x, b.x), c.y == d.y ? c.y : along(a.y, b.y)};
}

}  // namespace snug
