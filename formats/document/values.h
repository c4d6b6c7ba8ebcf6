// Numbers, points and angles as text, whatever the locale. What is written reads back to the same value.
// Each parse function takes the whole text, and throws an InputError that gives the cause but not the place.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "geometry/point.h"
#include "model/angle_set.h"

namespace snug {

// Any finite number.
double parse_number(std::string_view text);
// At most kMaxCoordinate in size. Anything below kMinCoordinate becomes 0.
double parse_coordinate(std::string_view text);
double parse_positive(std::string_view text);
double parse_not_negative(std::string_view text);
double parse_tolerance(std::string_view text);  // A factor from 1e-12 to 0.01.
std::uint64_t parse_count(std::string_view text);
bool parse_yes_no(std::string_view text);
Point parse_point(std::string_view text);       // X,Y
AngleRange parse_range(std::string_view text);  // A..B, or one angle
AngleSet parse_angles(std::string_view text);   // any, or ranges with commas between

// Holds a computed number to the limits of parse_coordinate.
double checked_coordinate(double value);
// Takes a number off the front of `text`, if one is there. It may be infinite or NaN.
std::optional<double> take_number(std::string_view& text);

void append_number(std::string& out, double value);
std::string to_text(double value);
std::string to_text(Point point);
std::string to_text(AngleRange range);
std::string to_text(const AngleSet& angles);
// For messages: a few digits, and "(x, y)".
std::string brief(double value, int digits = 6);
std::string brief(Point point);

}  // namespace snug
