// The lines of a proof file and their words, and the one way in which a step is refused.
#pragma once

#include <charconv>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

#include "proof/interval.h"

namespace snug::proof {

inline constexpr double kLargestAngle = 1e5;

class Refusal : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Every test that the checker makes is one of these.
inline void require(bool holds, const char* otherwise) {
  if (!holds) throw Refusal(otherwise);
}

class Line {
 public:
  explicit Line(std::string_view text) : rest_(text) { skip(0); }

  bool is_over() const { return rest_.empty(); }
  std::string_view rest() const { return rest_; }
  std::string_view word();
  // The next word, which must be one of these. Returns its place among them.
  size_t choice(std::initializer_list<std::string_view> words);
  // Takes the next word if it is this one.
  bool takes(std::string_view wanted);
  size_t whole_below(size_t end) {
    const auto value = parse<size_t>();
    require(value < end, "a number is out of range");
    return value;
  }
  double number(double largest = kLargestNumber) {
    const auto value = parse<double>();
    require(std::abs(value) <= largest, "a number is too large");
    return value;
  }
  double angle() { return number(kLargestAngle); }
  // Two numbers.
  Interval range(double largest = kLargestAngle);

 private:
  static bool is_blank(char sign) { return sign == ' ' || sign == '\t' || sign == '\r'; }
  void skip(size_t count) {
    while (count < rest_.size() && is_blank(rest_[count])) ++count;
    rest_.remove_prefix(count);
  }
  template <class Number>
  Number parse() {
    Number value = 0;
    const auto [end, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), value);
    const auto used = static_cast<size_t>(end - rest_.data());
    require(error == std::errc() && (used == rest_.size() || is_blank(*end)), "a number is missing or misspelt");
    skip(used);
    return value;
  }

  std::string_view rest_;
};

// Fills some of the buffer and returns how much: 0 only at the end.
using Source = std::function<size_t(char* buffer, size_t size)>;

class LineReader {
 public:
  explicit LineReader(Source source) : source_(std::move(source)) {}

  // Valid until the next call. Blank lines and comments are passed over.
  std::optional<std::string_view> next();
  size_t line_number() const { return line_number_; }

 private:
  bool refill();

  Source source_;
  std::string buffer_;
  size_t start_ = 0;
  size_t line_number_ = 0;
};

}  // namespace snug::proof
