#include "formats/drawing/lettering.h"

#include "formats/bytes/encoding.h"
#include "formats/bytes/words.h"

namespace snug::drawing {
namespace {

constexpr double kLetterWidth = 0.75;

size_t letter_count(std::string_view line) {
  return size_t(std::ranges::count_if(line, [](char c) { return (c & 0xC0) != 0x80; }));
}

// Takes what follows "%%".
void take_sign(std::string_view& text, std::string& line) {
  if (text.size() >= 3 && std::ranges::all_of(text.substr(0, 3), is_digit)) {
    append_utf8(line, char32_t(std::max<std::uint64_t>(' ', parse_count(text.substr(0, 3)))));
    return text.remove_prefix(3);
  }
  const size_t code = text.empty() ? text.npos : std::string_view("cdp%uok").find(lower(text[0]));
  constexpr std::array kSigns = {"\u00D8", "\u00B0", "\u00B1", "%", "", "", ""};
  line += code == text.npos ? "%%" : kSigns.at(code);
  if (code != text.npos) text.remove_prefix(1);
}

// Takes what follows a backslash in a paragraph.
void take_format(std::string_view& text, std::vector<std::string>& lines) {
  const char code = text[0];
  text.remove_prefix(1);
  if (code == 'P' || code == 'N') {
    lines.emplace_back();
  } else if (std::string_view("ACcFfHQSTWp").find(code) != text.npos) {
    std::string argument(take_while(text, [](char c) { return c != ';'; }));
    text.remove_prefix(std::min<size_t>(1, text.size()));
    std::ranges::replace_if(
        argument, [](char c) { return c == '^' || c == '#'; }, '/');
    if (code == 'S') lines.back() += argument;  // A fraction.
  } else if (std::string_view("LlOoKk").find(code) == text.npos) {
    lines.back() += code == '~' ? ' ' : code;
  }
}

std::vector<std::string> plain_lines(std::string_view text, bool is_paragraph) {
  std::vector<std::string> lines(1);
  while (!text.empty()) {
    const char first = text[0];
    const bool is_sign = text.starts_with("%%");
    text.remove_prefix(is_sign ? 2 : 1);
    if (is_sign) {
      take_sign(text, lines.back());
    } else if (is_paragraph && first == '\\' && !text.empty()) {
      take_format(text, lines);
    } else if (!is_paragraph || (first != '{' && first != '}')) {
      lines.back() += first;
    }
  }
  return lines;
}

std::vector<std::string> wrapped(const std::vector<std::string>& paragraphs, double width) {
  std::vector<std::string> lines;
  for (const std::string& paragraph : paragraphs) {
    lines.emplace_back();
    size_t letters = 0;
    for (const std::string_view word : split(paragraph, ' ')) {
      if (letters > 0 && kLetterWidth * double(letters + letter_count(word)) > width) {
        lines.emplace_back();
        letters = 0;
      }
      lines.back().append(letters > 0 ? " " : "").append(word);
      letters += letter_count(word) + 1;
    }
  }
  return lines;
}

}  // namespace

std::string escaped_text(std::string_view plain) {
  if (plain.find("%%") == plain.npos) return std::string(plain);
  std::string text;
  for (const char c : plain) text += c == '%' ? "%%037" : std::string(1, c);
  return text;
}

Lettering::Lettering(const Curve& curve, const std::vector<Key>& details) : frame(curve.frame()) {
  const Entity entity{{}, {}, Role::mark, details};
  const std::string align = entity.detail("align", "left");
  const std::string rise = align == "middle" ? align : entity.detail("rise", "baseline");
  lines = plain_lines(entity.detail("text"), curve.form == CurveForm::mtext);
  if ((wrap = entity.measure("wrap")) > 0) lines = wrapped(lines, wrap);
  anchor = align == "left" ? 0 : align == "right" ? 1 : 0.5;
  const bool spans_both_points = align == "aligned" || align == "fit";
  const double below = kLinePitch * double(lines.size() - 1);
  const double up = rise == "top" ? -1 : rise == "middle" ? (below - 1) / 2 : rise == "bottom" ? below + 1.0 / 3 : 0;
  frame.origin = (spans_both_points ? 0.5 * (curve.points[0] + curve.points[3]) : curve.points[3]) + up * frame.y_axis;
}

Polyline Lettering::box() const {
  double width = 0;
  for (const std::string& line : lines) width = std::max(width, kLetterWidth * double(letter_count(line)));
  const double left = -anchor * width;
  const double bottom = -kLinePitch * double(lines.size() - 1);
  return {frame({left, bottom}), frame({left + width, bottom}), frame({left + width, 1}), frame({left, 1}),
          frame({left, bottom})};
}

}  // namespace snug::drawing
