// Colours as drawings give them: "#rrggbb", or the number of one of AutoCAD's 255.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace snug {

inline constexpr std::string_view kNoColour = "none";
// Black on paper and white on a dark screen.
inline constexpr std::string_view kPlainColour = "7";

// Any colour of CSS as "#rrggbb", without its opacity.
std::optional<std::string> parse_css_colour(std::string_view text);
// Takes a number from 1 to 255, a colour of CSS or "none". Anything else is an InputError.
std::string parse_colour(std::string_view text);

// These take what parse_colour gives, except "none".
bool is_colour_number(std::string_view colour);
std::uint32_t rgb_of(std::string_view colour);
int nearest_colour_number(std::string_view colour);
std::string hex_colour(std::uint32_t rgb);

}  // namespace snug
