#include <boost/multiprecision/cpp_int.hpp>
#include <unordered_map>

#include "model/check/contact.h"

namespace snug::check {
namespace {

namespace mp = boost::multiprecision;
using Integer = mp::number<mp::cpp_int_backend<>, mp::et_off>;

// A fraction that is never reduced: the check's formulas are shallow, and a gcd would cost more than it saves.
// Powers of two are kept apart, so that sums of doubles need no denominator.
class Rational {
 public:
  Rational(int value = 0) : top_(value) {}
  explicit Rational(double value) {
    top_ = static_cast<std::int64_t>(std::ldexp(std::frexp(value, &exponent_), 53));
    exponent_ -= 53;
  }
  Rational(Integer top, Integer bottom, int exponent)
      : top_(std::move(top)), bottom_(std::move(bottom)), exponent_(exponent) {}

  explicit operator double() const {
    if (top_ == 0) return 0;
    const int shift = 62 - int(mp::msb(mp::abs(top_))) + int(mp::msb(bottom_));
    const Integer quotient = shifted(top_, shift) / shifted(bottom_, -shift);
    return std::ldexp(double(quotient.convert_to<std::int64_t>()), exponent_ - shift);
  }

  Rational operator-() const { return {-top_, bottom_, exponent_}; }
  friend Rational operator+(const Rational& a, const Rational& b) {
    return {
        shifted(a.top_ * b.bottom_, a.exponent_ - b.exponent_) + shifted(b.top_ * a.bottom_, b.exponent_ - a.exponent_),
        a.bottom_ * b.bottom_, std::min(a.exponent_, b.exponent_)};
  }
  friend Rational operator-(const Rational& a, const Rational& b) { return a + -b; }
  friend Rational operator*(const Rational& a, const Rational& b) {
    return {a.top_ * b.top_, a.bottom_ * b.bottom_, a.exponent_ + b.exponent_};
  }
  friend Rational operator/(const Rational& a, const Rational& b) {
    return {a.top_ * b.bottom_ * b.top_.sign(), a.bottom_ * mp::abs(b.top_), a.exponent_ - b.exponent_};
  }
  friend std::strong_ordering operator<=>(const Rational& a, const Rational& b) { return (a - b).top_.sign() <=> 0; }

  // Rounded toward zero to a multiple of 2^-bits.
  Rational cut_to(int bits) const {
    return {shifted(top_, exponent_ + bits) / shifted(bottom_, -exponent_ - bits), 1, -bits};
  }

 private:
  static Integer shifted(const Integer& value, int bits) { return bits > 0 ? value * (Integer(1) << bits) : value; }

  Integer top_;
  Integer bottom_ = 1;
  int exponent_ = 0;
};

// Cosine and sine by the series of exp(ix). Exact at multiples of 90 degrees.
Vector<Rational> precise_direction(double degrees) {
  constexpr int kBits = 192;
  constexpr int kTerms = 42;  // (pi / 4)^42 / 42! is below 1e-55.
  static const Rational kDegree(Integer("31415926535897932384626433832795028841971693993751058209749"),
                                Integer("1800000000000000000000000000000000000000000000000000000000000"), 0);
  int quarters = 0;
  const double rest = std::remquo(degrees, 90.0, &quarters);
  const Rational angle = (Rational(rest) * kDegree).cut_to(kBits);
  auto term = Vector<Rational>::of(direction(90.0 * (quarters & 3)));
  Vector<Rational> sum = term;
  for (int power = 1; rest != 0 && power < kTerms; ++power) {
    term = {(-term.y * angle / power).cut_to(kBits), (term.x * angle / power).cut_to(kBits)};
    sum = sum + term;
  }
  return sum;
}

}  // namespace

template <>
struct View<Rational> {
  const Solid& solid;
  Vector<Rational> turn = precise_direction(solid.placement.angle);
  mutable std::unordered_map<size_t, Vector<Rational>> corners = {};

  Vector<Rational> corner(size_t index) const {
    const auto [entry, is_new] = corners.try_emplace(index);
    if (is_new) {
      entry->second = Vector<Rational>::of(solid.shape_corners[index]).times(Rational(solid.scale)).turned(turn) +
                      Vector<Rational>::of(solid.placement.move);
    }
    return entry->second;
  }

  // Exact in direction, and of unit length to within rounding.
  Vector<Rational> heading(size_t edge) const {
    const Vector<Rational> along = corner(solid.next[edge]) - corner(edge);
    return along.times(Rational(1 / length(along.rounded())));
  }
};

std::optional<Point> exact_overlap(const Solid& a, const Solid& b, double depth) {
  return overlap(View<Rational>{a}, View<Rational>{b}, depth);
}

std::optional<Point> exact_nearness(const Solid& a, const Solid& b, double gap) {
  return nearness(View<Rational>{a}, View<Rational>{b}, gap);
}

}  // namespace snug::check
