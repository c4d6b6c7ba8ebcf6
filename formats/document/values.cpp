#include "formats/document/values.h"

#include <array>
#include <charconv>

#include "formats/bytes/limits.h"
#include "formats/bytes/words.h"

namespace snug {
namespace {

double parse_angle(std::string_view text) {
  const double angle = parse_number(text);
  if (std::abs(angle) > kMaxAngle) throw InputError(in_quotes(text) + " is past the limit of 10000 degrees");
  return angle;
}

}  // namespace

std::optional<double> take_number(std::string_view& text) {
  constexpr std::string_view kTypesetMinus = "\u2212";
  const bool typeset = text.starts_with(kTypesetMinus);
  const std::string_view rest = text.substr(typeset ? kTypesetMinus.size() : text.starts_with('+') ? 1 : 0);
  if (rest.size() < text.size() && rest.starts_with('-')) return std::nullopt;
  double value = 0;
  const auto [stop, error] = std::from_chars(rest.data(), rest.data() + rest.size(), value);
  if (error == std::errc::invalid_argument) return std::nullopt;
  const std::string_view digits(rest.data(), size_t(stop - rest.data()));
  if (error == std::errc::result_out_of_range) value = digits.find('-', 1) == std::string_view::npos ? kInfinity : 0;
  text = rest.substr(digits.size());
  return typeset ? -value : value;
}

double parse_number(std::string_view text) {
  std::string_view rest = trimmed(text);
  if (rest.empty()) throw InputError("a number is missing");
  const std::optional<double> value = take_number(rest);
  if (!value || !rest.empty()) {
    throw InputError(in_quotes(text) + " is not a number" +
                     (rest.starts_with(',') ? "; write decimals with a point, and no commas" : ""));
  }
  if (!std::isfinite(*value)) throw InputError(in_quotes(text) + " is not a finite number");
  return *value + 0.0;
}

double checked_coordinate(double value) {
  if (!std::isfinite(value)) throw InputError("a coordinate is not a finite number (" + to_text(value) + ")");
  if (std::abs(value) > kMaxCoordinate) {
    throw InputError(brief(value) + " is past the limit of " + to_text(kMaxCoordinate) + " for coordinates");
  }
  return std::abs(value) < kMinCoordinate ? 0 : value;
}

double parse_coordinate(std::string_view text) { return checked_coordinate(parse_number(text)); }

double parse_positive(std::string_view text) {
  const double value = parse_coordinate(text);
  if (value <= 0) throw InputError("must be positive, not " + in_quotes(text));
  return value;
}

double parse_not_negative(std::string_view text) {
  const double value = parse_coordinate(text);
  if (value < 0) throw InputError("must not be negative, as " + in_quotes(text) + " is");
  return value;
}

double parse_tolerance(std::string_view text) {
  const double value = parse_number(text);
  if (value < 1e-12 || value > 0.01) throw InputError("must be from 1e-12 to 0.01, not " + in_quotes(text));
  return value;
}

std::uint64_t parse_count(std::string_view text) {
  std::uint64_t count = 0;
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), count);
  if (error == std::errc() && stop == text.data() + text.size()) return count;
  const double value = parse_number(text);
  if (value < 0 || value != std::floor(value)) throw InputError(in_quotes(text) + " is not a whole number from 0 up");
  if (value >= 0x1p64) throw InputError(in_quotes(text) + " is too large");
  return static_cast<std::uint64_t>(value);
}

bool parse_yes_no(std::string_view text) {
  if (same_word(text, "yes") || same_word(text, "true")) return true;
  if (same_word(text, "no") || same_word(text, "false")) return false;
  throw InputError("must be yes or no, not " + in_quotes(text));
}

Point parse_point(std::string_view text) {
  const std::vector<std::string_view> fields = split(text, ',');
  if (fields.size() != 2) throw InputError(in_quotes(text) + " is not a point such as 3,4.5");
  return {parse_coordinate(fields[0]), parse_coordinate(fields[1])};
}

AngleRange parse_range(std::string_view text) {
  const size_t dots = text.find("..");
  if (text.find("...") != std::string_view::npos) throw InputError(in_quotes(text) + " has three dots; write -5..5");
  const double low = parse_angle(text.substr(0, dots));
  const double high = dots == std::string_view::npos ? low : parse_angle(text.substr(dots + 2));
  if (low > high) throw InputError("the range " + in_quotes(text) + " runs backward; write 350..370 to pass 0");
  return {low, high};
}

AngleSet parse_angles(std::string_view text) {
  if (same_word(trimmed(text), "any")) return {};
  AngleSet angles;
  angles.ranges.clear();
  try {
    for (const std::string_view range : split(text, ',')) angles.ranges.push_back(parse_range(range));
  } catch (const InputError& error) {
    throw InputError(std::string(error.what()) + " (angles are 'any', or degrees such as 0,180 or -5..5)");
  }
  return angles;
}

void append_number(std::string& out, double value) {
  std::array<char, 32> digits{};
  // Whole numbers that people type stay as they were: 100000, and not 1e+05.
  const bool is_plain = std::abs(value) < 1e15 && value == std::floor(value);
  out.append(digits.data(), is_plain ? std::to_chars(digits.begin(), digits.end(), std::int64_t(value)).ptr
                                     : std::to_chars(digits.begin(), digits.end(), value).ptr);
}

std::string to_text(double value) {
  std::string text;
  append_number(text, value);
  return text;
}

std::string to_text(Point point) { return to_text(point.x) + "," + to_text(point.y); }

std::string to_text(AngleRange range) {
  return range.low == range.high ? to_text(range.low) : to_text(range.low) + ".." + to_text(range.high);
}

std::string to_text(const AngleSet& angles) {
  if (angles == AngleSet{}) return "any";
  std::string text;
  for (const AngleRange range : angles.ranges) text += (text.empty() ? "" : ",") + to_text(range);
  return text;
}

std::string brief(double value, int digits) {
  std::array<char, 40> text{};
  return {text.data(), std::to_chars(text.begin(), text.end(), value + 0.0, std::chars_format::general, digits).ptr};
}

std::string brief(Point point) { return "(" + brief(point.x, 10) + ", " + brief(point.y, 10) + ")"; }

}  // namespace snug
