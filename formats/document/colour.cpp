#include "formats/document/colour.h"

#include <array>
#include <charconv>

#include "formats/bytes/error.h"
#include "formats/bytes/words.h"
#include "formats/document/values.h"

namespace snug {
namespace {

// CSS Color Module Level 4, section 6.1.
constexpr std::string_view kNamedColours =
    " aliceblue#f0f8ff antiquewhite#faebd7 aqua#00ffff aquamarine#7fffd4 azure#f0ffff beige#f5f5dc bisque#ffe4c4"
    " black#000000 blanchedalmond#ffebcd blue#0000ff blueviolet#8a2be2 brown#a52a2a burlywood#deb887 cadetblue#5f9ea0"
    " chartreuse#7fff00 chocolate#d2691e coral#ff7f50 cornflowerblue#6495ed cornsilk#fff8dc crimson#dc143c cyan#00ffff"
    " darkblue#00008b darkcyan#008b8b darkgoldenrod#b8860b darkgray#a9a9a9 darkgreen#006400 darkgrey#a9a9a9"
    " darkkhaki#bdb76b darkmagenta#8b008b darkolivegreen#556b2f darkorange#ff8c00 darkorchid#9932cc darkred#8b0000"
    " darksalmon#e9967a darkseagreen#8fbc8f darkslateblue#483d8b darkslategray#2f4f4f darkslategrey#2f4f4f"
    " darkturquoise#00ced1 darkviolet#9400d3 deeppink#ff1493 deepskyblue#00bfff dimgray#696969 dimgrey#696969"
    " dodgerblue#1e90ff firebrick#b22222 floralwhite#fffaf0 forestgreen#228b22 fuchsia#ff00ff gainsboro#dcdcdc"
    " ghostwhite#f8f8ff gold#ffd700 goldenrod#daa520 gray#808080 green#008000 greenyellow#adff2f grey#808080"
    " honeydew#f0fff0 hotpink#ff69b4 indianred#cd5c5c indigo#4b0082 ivory#fffff0 khaki#f0e68c lavender#e6e6fa"
    " lavenderblush#fff0f5 lawngreen#7cfc00 lemonchiffon#fffacd lightblue#add8e6 lightcoral#f08080 lightcyan#e0ffff"
    " lightgoldenrodyellow#fafad2 lightgray#d3d3d3 lightgreen#90ee90 lightgrey#d3d3d3 lightpink#ffb6c1"
    " lightsalmon#ffa07a lightseagreen#20b2aa lightskyblue#87cefa lightslategray#778899 lightslategrey#778899"
    " lightsteelblue#b0c4de lightyellow#ffffe0 lime#00ff00 limegreen#32cd32 linen#faf0e6 magenta#ff00ff maroon#800000"
    " mediumaquamarine#66cdaa mediumblue#0000cd mediumorchid#ba55d3 mediumpurple#9370db mediumseagreen#3cb371"
    " mediumslateblue#7b68ee mediumspringgreen#00fa9a mediumturquoise#48d1cc mediumvioletred#c71585"
    " midnightblue#191970 mintcream#f5fffa mistyrose#ffe4e1 moccasin#ffe4b5 navajowhite#ffdead navy#000080"
    " oldlace#fdf5e6 olive#808000 olivedrab#6b8e23 orange#ffa500 orangered#ff4500 orchid#da70d6 palegoldenrod#eee8aa"
    " palegreen#98fb98 paleturquoise#afeeee palevioletred#db7093 papayawhip#ffefd5 peachpuff#ffdab9 peru#cd853f"
    " pink#ffc0cb plum#dda0dd powderblue#b0e0e6 purple#800080 rebeccapurple#663399 red#ff0000 rosybrown#bc8f8f"
    " royalblue#4169e1 saddlebrown#8b4513 salmon#fa8072 sandybrown#f4a460 seagreen#2e8b57 seashell#fff5ee"
    " sienna#a0522d silver#c0c0c0 skyblue#87ceeb slateblue#6a5acd slategray#708090 slategrey#708090 snow#fffafa"
    " springgreen#00ff7f steelblue#4682b4 tan#d2b48c teal#008080 thistle#d8bfd8 tomato#ff6347 turquoise#40e0d0"
    " violet#ee82ee wheat#f5deb3 white#ffffff whitesmoke#f5f5f5 yellow#ffff00 yellowgreen#9acd32";

using Channels = std::array<double, 3>;

std::uint32_t packed(const Channels& channels) {
  std::uint32_t rgb = 0;
  for (const double channel : channels) rgb = rgb << 8 | std::uint32_t(std::clamp(channel, 0.0, 255.0));
  return rgb;
}

// The hue in degrees, between the least and the greatest channel.
Channels of_hue(double hue, double least, double greatest) {
  const auto channel = [&](double peak) {
    return least + (greatest - least) * std::clamp(2 - std::abs(std::remainder(hue - peak, 360)) / 60, 0.0, 1.0);
  };
  return {channel(0), channel(120), channel(240)};
}

// From 10 on, the numbers go round the hues in 24 steps, each in five shades, full and pale.
std::uint32_t rgb_of_number(int number) {
  constexpr std::array<std::uint32_t, 10> kFirst = {0,    0xFF0000, 0xFFFF00, 0xFF00,   0xFFFF,
                                                    0xFF, 0xFF00FF, 0,        0x808080, 0xC0C0C0};
  constexpr std::array<double, 5> kShades = {255, 165, 127, 76, 38};
  constexpr std::array<std::uint32_t, 6> kGreys = {0x33, 0x5B, 0x84, 0xAD, 0xD6, 0xFF};
  if (number < 10) return kFirst.at(size_t(number));
  if (number >= 250) return 0x10101 * kGreys.at(size_t(number - 250));
  const double shade = kShades.at(size_t(number % 10 / 2));
  const int hue = (number / 10 - 1) * 15;
  return packed(of_hue(hue, number % 2 == 0 ? 0 : shade / 2, shade));
}

std::optional<std::string> parse_hex(std::string_view digits) {
  if (digits.find_first_not_of("0123456789abcdef") != digits.npos) return std::nullopt;
  if (digits.size() == 6 || digits.size() == 8) return "#" + std::string(digits.substr(0, 6));
  if (digits.size() != 3 && digits.size() != 4) return std::nullopt;
  return std::string{'#', digits[0], digits[0], digits[1], digits[1], digits[2], digits[2]};
}

// Such as rgb(255, 0, 0), rgb(100% 0% 0%) or hsl(0deg 100% 50%).
std::optional<std::string> parse_function(std::string_view text) {
  const bool is_hsl = text.starts_with("hsl");
  Channels values{};
  for (double& value : values) {
    take_while(text, [](char c) { return is_letter(c) || c == '(' || c == ',' || c == '%' || is_space(c); });
    const std::optional<double> number = take_number(text);
    if (!number || !std::isfinite(*number)) return std::nullopt;
    value = !is_hsl && text.starts_with('%') ? 2.55 * std::clamp(*number, 0.0, 100.0) : *number;
  }
  if (is_hsl) {
    const double light = std::clamp(values[2] / 100, 0.0, 1.0);
    const double spread = std::clamp(values[1] / 100, 0.0, 1.0) * std::min(light, 1 - light);
    values = of_hue(values[0], 255 * (light - spread), 255 * (light + spread));
  }
  for (double& value : values) value = std::round(value);
  return hex_colour(packed(values));
}

}  // namespace

std::optional<std::string> parse_css_colour(std::string_view text) {
  const std::string word = lower(trimmed(text));
  if (word.starts_with('#')) return parse_hex(std::string_view(word).substr(1, word.find(' ') - 1));
  if (word.starts_with("rgb") || word.starts_with("hsl")) return parse_function(word);
  const size_t at = kNamedColours.find(" " + word + "#");
  if (at == kNamedColours.npos) return std::nullopt;
  return std::string(kNamedColours.substr(kNamedColours.find('#', at + 1 + word.size()), 7));
}

std::string parse_colour(std::string_view text) {
  if (same_word(text, kNoColour)) return std::string(kNoColour);
  if (is_colour_number(text)) {
    const std::uint64_t number = parse_count(text);
    if (number >= 1 && number <= 255) return std::to_string(number);
  } else if (const std::optional<std::string> colour = parse_css_colour(text)) {
    return *colour;
  }
  throw InputError(in_quotes(text) + " is not a colour such as #ff0000, red or a number from 1 to 255");
}

bool is_colour_number(std::string_view colour) { return !colour.empty() && is_digit(colour[0]); }

std::uint32_t rgb_of(std::string_view colour) {
  if (is_colour_number(colour)) return rgb_of_number(int(parse_count(colour)));
  std::uint32_t rgb = 0;
  std::from_chars(colour.data() + 1, colour.data() + colour.size(), rgb, 16);
  return rgb;
}

int nearest_colour_number(std::string_view colour) {
  if (is_colour_number(colour)) return int(parse_count(colour));
  const std::uint32_t rgb = rgb_of(colour);
  std::pair<int, int> best{1 << 30, 0};
  for (int number = 1; number <= 255 && best.first > 0; ++number) {
    const std::uint32_t other = rgb_of_number(number);
    int squares = 0;
    for (const int shift : {0, 8, 16}) {
      const int apart = int(rgb >> shift & 255) - int(other >> shift & 255);
      squares += apart * apart;
    }
    best = std::min(best, {squares, number});
  }
  return best.second;
}

std::string hex_colour(std::uint32_t rgb) {
  std::string text = "#";
  for (int shift = 20; shift >= 0; shift -= 4) text += "0123456789abcdef"[rgb >> shift & 15];
  return text;
}

}  // namespace snug
