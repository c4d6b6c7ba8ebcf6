#include "formats/svg/text.h"

#include "formats/bytes/encoding.h"
#include "formats/bytes/words.h"
#include "formats/drawing/lettering.h"

namespace snug::svg {
namespace {

constexpr size_t kLongestLine = 4000;

// Nothing unless the word is a number with a unit or none.
std::optional<double> pixels_of(std::string_view word, double font_size, double whole, const Viewport& viewport) {
  const std::optional<double> value = take_number(word);
  if (!value || !std::isfinite(*value)) return std::nullopt;
  if (same_word(word, "em")) return *value * font_size;
  const Length length{*value, word};
  return word.empty() || word == "%" || same_word(word, "px") || length.is_physical()
             ? std::optional(length.in_pixels(viewport.dpi, whole))
             : std::nullopt;
}

class LineGatherer {
 public:
  LineGatherer(const Viewport& viewport, StyleSheet& sheet) : viewport_(viewport), sheet_(sheet) {}

  bool read(pugi::xml_node element, const Style& style, double size) {
    move(element, size);
    for (const pugi::xml_node child : element.children()) {
      if (child.type() == pugi::node_pcdata || child.type() == pugi::node_cdata) add_words(child.value(), style, size);
      if (local_name(child) == "textPath") return false;
      if (local_name(child) != "tspan" && local_name(child) != "a") continue;
      const Style inner = sheet_.style_of(child, style);
      if (!inner.is_gone() && !read(child, inner, font_size_of(inner, size, viewport_))) return false;
    }
    return true;
  }

  std::vector<TextLine> finish() {
    for (TextLine& line : lines_) {
      std::string& words = line.stroke.details[0].value;
      words = drawing::escaped_text(printable(trimmed(words)));
    }
    return std::move(lines_);
  }

 private:
  // Of a list with a place for each letter, the first counts.
  void move(pugi::xml_node element, double size) {
    const auto given = [&](const char* name, double whole) {
      const std::string_view list = attribute(element, name);
      return pixels_of(list.substr(0, list.find_first_of(" ,")), size, whole, viewport_);
    };
    const std::optional<double> x = given("x", viewport_.size.x);
    const double y = given("y", viewport_.size.y).value_or(at_.y) + given("dy", viewport_.size.y).value_or(0);
    is_in_line_ = is_in_line_ && !x && std::abs(y - at_.y) < size / 2;
    at_ = {x.value_or(at_.x) + (is_in_line_ ? 0 : given("dx", viewport_.size.x).value_or(0)), y};
  }

  void open_line(const Style& style, double size) {
    const double height = drawing::kCapitalHeight * size;
    drawing::Stroke stroke{Curve::framed(CurveForm::text, {{height, 0}, {0, -height}, at_}), {{"text", ""}}};
    stroke.curve.points.push_back(at_);
    if (style.is(Property::text_anchor, "middle")) stroke.details.push_back({"align", "centre"});
    if (style.is(Property::text_anchor, "end")) stroke.details.push_back({"align", "right"});
    std::string font(trimmed(split(style[Property::font_family].substr(0, 100), ',')[0]));
    std::erase_if(font, [](char c) { return c == '\'' || c == '"'; });
    if (!font.empty()) stroke.details.push_back({"font", printable(font)});
    lines_.push_back({std::move(stroke), style});
    is_in_line_ = true;
  }

  void add_words(std::string_view text, const Style& style, double size) {
    if (style.is_invisible() || size <= 0 || (!is_in_line_ && trimmed(text).empty())) return;
    if (!is_in_line_) open_line(style, size);
    std::string& words = lines_.back().stroke.details[0].value;
    for (const char c : text) {
      if (words.size() < kLongestLine && (!is_space(c) || !words.ends_with(' '))) words += is_space(c) ? ' ' : c;
    }
  }

  const Viewport& viewport_;
  StyleSheet& sheet_;
  std::vector<TextLine> lines_;
  Point at_;
  bool is_in_line_ = false;
};

}  // namespace

double font_size_of(const Style& style, double outer, const Viewport& viewport) {
  if (const std::optional<double> size = pixels_of(style[Property::font_size], outer, outer, viewport)) return *size;
  // In the shorthand, a number without a unit is a weight.
  for (std::string_view word : words_of(style[Property::font])) {
    word = word.substr(0, word.find('/'));
    const std::optional<double> size = pixels_of(word, outer, outer, viewport);
    if (size && !is_digit(word.back())) return *size;
  }
  return outer;
}

std::optional<std::vector<TextLine>> lines_of_text(pugi::xml_node text, const Style& style, double font_size,
                                                   const Viewport& viewport, StyleSheet& sheet) {
  LineGatherer reader(viewport, sheet);
  return reader.read(text, style, font_size) ? std::optional(reader.finish()) : std::nullopt;
}

}  // namespace snug::svg
