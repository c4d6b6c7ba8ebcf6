#include "formats/svg/values.h"

#include "formats/bytes/limits.h"
#include "formats/bytes/words.h"

namespace snug::svg {
namespace {

void skip_separators(std::string_view& text) {
  take_while(text, [](char c) { return is_space(c) || c == ','; });
}

double take_value(std::string_view& text) {
  skip_separators(text);
  const std::string_view before = text;
  const std::optional<double> value = take_number(text);
  if (!value || !std::isfinite(*value)) {
    throw InputError("expected a finite number, but found " + (before.empty() ? "the end" : in_quotes(before)));
  }
  return *value;
}

// Section F.6.5: from the ends of an elliptic arc to its centre and angles.
void add_arc(Curve& path, Point radii, double tilt, bool is_large, bool is_positive, Point to) {
  const Point from = path.points.back();
  if (from == to) return;
  if (radii.x == 0 || radii.y == 0) return path.line_to(to);
  const Point turned = unrotated(0.5 * (from - to), direction(tilt));
  Point half{turned.x / std::abs(radii.x), turned.y / std::abs(radii.y)};  // Of the chord, where the arc is circular.
  if (length(half) < 1e-9) return path.line_to(to);
  // Radii that are too small grow, and those that fit but for rounding make a true half circle.
  const double growth = length(half) > 1 - 1e-12 ? length(half) : 1;
  half = (1 / growth) * half;
  const double apart = growth == 1 ? std::sqrt(std::max(0.0, 1 - dot(half, half))) : 0;
  const Point centre = (is_large == is_positive ? apart : -apart) * left_normal(unit(half));
  const double small = 2 * degrees(std::atan2(length(half), apart));
  const Affine frame = Affine::moving(0.5 * (from + to)) * Affine::turning(tilt) *
                       Affine::scaling(growth * std::abs(radii.x), growth * std::abs(radii.y)) * Affine::moving(centre);
  path.arc_to(frame, angle_of(half - centre), (is_positive ? 1 : -1) * (is_large ? 360 - small : small), to);
}

class PathReader {
 public:
  explicit PathReader(std::string_view text) : rest_(text) {}

  std::vector<Curve> read() {
    char command = 0;
    for (skip_separators(rest_); !rest_.empty(); skip_separators(rest_)) {
      if (is_letter(rest_[0])) {
        command = rest_[0];
        rest_.remove_prefix(1);
      } else if (lower(command) == 'z') {
        throw InputError("expected a command after Z, but found " + in_quotes(rest_));
      } else if (lower(command) == 'm') {
        command = command == 'm' ? 'l' : 'L';
      }
      if (paths_.empty() && lower(command) != 'm') throw InputError("path data must open with M");
      base_ = command == lower(command) ? at_ : Point{};
      read_command(lower(command));
      last_command_ = lower(command);
    }
    std::erase_if(paths_, [](const Curve& path) { return path.steps.empty(); });
    return std::move(paths_);
  }

 private:
  Point take_point() { return base_ + Point{take_value(rest_), take_value(rest_)}; }

  bool take_flag() {
    skip_separators(rest_);
    if (!rest_.starts_with('0') && !rest_.starts_with('1'))
      throw InputError("an arc's flag must be 0 or 1, not " + in_quotes(rest_));
    const bool flag = rest_[0] == '1';
    rest_.remove_prefix(1);
    return flag;
  }

  void start_subpath(Point start) {
    paths_.push_back({CurveForm::path, {start}});
    kElementLimit.check(paths_.size());
  }

  void read_command(char command) {
    if (command == 'm') return start_subpath(at_ = take_point());
    if (paths_.back().closed) start_subpath(at_);
    Curve& path = paths_.back();
    const size_t known = path.points.size();
    const auto reflected = [&](std::string_view after) {
      return after.find(last_command_) != after.npos ? 2 * at_ - control_ : at_;
    };
    if (command == 'c' || command == 's') {
      const Point first = command == 'c' ? take_point() : reflected("cs");
      control_ = take_point();
      path.step(kCubicStep, {first, control_, take_point()});
    } else if (command == 'q' || command == 't') {
      control_ = command == 'q' ? take_point() : reflected("qt");
      path.step(kQuadraticStep, {control_, take_point()});
    } else if (command == 'l') {
      path.line_to(take_point());
    } else if (command == 'h' || command == 'v') {
      path.line_to(command == 'h' ? Point{base_.x + take_value(rest_), at_.y}
                                  : Point{at_.x, base_.y + take_value(rest_)});
    } else if (command == 'a') {
      const Point radii{take_value(rest_), take_value(rest_)};
      const double tilt = take_value(rest_);
      const bool is_large = take_flag();
      const bool is_positive = take_flag();
      add_arc(path, radii, tilt, is_large, is_positive, take_point());
    } else if (command == 'z') {
      paths_.back().closed = true;
    } else {
      throw InputError("unknown path command " + in_quotes({&command, 1}));
    }
    at_ = command == 'z' ? path.points[0] : path.points.back();
    kPointLimit.check(node_count_ += path.points.size() - known);
  }

  std::string_view rest_;
  std::vector<Curve> paths_;
  Point at_;
  Point base_;     // What the command's coordinates count from.
  Point control_;  // The last control point, which S and T reflect.
  char last_command_ = 0;
  size_t node_count_ = 0;
};

// CSS writes units after the numbers.
std::vector<double> take_arguments(std::string_view& text) {
  std::vector<double> values;
  for (skip_separators(text); !text.starts_with(')') && values.size() < 7; skip_separators(text)) {
    const double value = take_value(text);
    const std::string unit = lower(take_while(text, is_letter));
    values.push_back(unit == "deg"    ? value
                     : unit == "rad"  ? degrees(value)
                     : unit == "turn" ? 360 * value
                                      : Length{value, unit}.in_pixels(96, 0));
  }
  if (!text.empty()) text.remove_prefix(1);
  return values;
}

Affine transform_named(const std::string& name, const std::vector<double>& v) {
  const size_t count = v.size();
  if (name == "matrix" && count == 6) return {{v[0], v[1]}, {v[2], v[3]}, {v[4], v[5]}};
  if (name == "translate" && (count == 1 || count == 2)) return Affine::moving({v[0], count == 2 ? v[1] : 0});
  if (name == "scale" && (count == 1 || count == 2)) return Affine::scaling(v[0], v.back());
  if (name == "rotate" && count == 3)
    return Affine::moving({v[1], v[2]}) * Affine::turning(v[0]) * Affine::moving({-v[1], -v[2]});
  if (count == 1) {
    if (name == "rotate") return Affine::turning(v[0]);
    if (name == "skewx") return {{1, 0}, {std::tan(radians(v[0])), 1}};
    if (name == "skewy") return {{1, std::tan(radians(v[0]))}, {0, 1}};
    if (name == "translatex" || name == "translatey")
      return Affine::moving(name == "translatex" ? Point{v[0], 0} : Point{0, v[0]});
    if (name == "scalex" || name == "scaley")
      return name == "scalex" ? Affine::scaling(v[0], 1) : Affine::scaling(1, v[0]);
  }
  throw InputError("unknown transform " + in_quotes(name) + " with " + counted(count, "number"));
}

}  // namespace

std::vector<Curve> parse_path_data(std::string_view text) {
  return same_word(text, "none") ? std::vector<Curve>() : PathReader(text).read();
}

std::vector<double> parse_numbers(std::string_view text) {
  std::vector<double> values;
  for (skip_separators(text); !text.empty(); skip_separators(text)) {
    values.push_back(take_value(text));
    kPointLimit.check(values.size() / 2);
  }
  return values;
}

Affine parse_transform(std::string_view text) {
  Affine map;
  if (same_word(text, "none")) return map;
  for (skip_separators(text); !text.empty(); skip_separators(text)) {
    const std::string name = lower(take_while(text, is_letter));
    take_while(text, is_space);
    if (!text.starts_with('(')) throw InputError("expected '(' in a transform, but found " + in_quotes(text));
    text.remove_prefix(1);
    map = map * transform_named(name, take_arguments(text));
  }
  return map;
}

bool Length::is_physical() const { return !same_word(unit, "px") && find_unit(unit); }

double Length::in_pixels(double dpi, double whole) const {
  constexpr double kFontSize = 16;
  if (unit.empty() || same_word(unit, "px")) return value;
  if (unit == "%") return value / 100 * whole;
  if (same_word(unit, "em") || same_word(unit, "ex")) return value * kFontSize / (same_word(unit, "ex") ? 2 : 1);
  return value * parse_unit(unit).millimetres / 25.4 * dpi;
}

std::optional<Length> parse_length(std::string_view text) {
  if (text.empty() || same_word(text, "auto")) return std::nullopt;
  std::string_view rest = text;
  const double value = take_value(rest);
  rest = trimmed(rest);
  if (rest != "%" && !std::ranges::all_of(rest, is_letter)) throw InputError(in_quotes(text) + " is not a length");
  return Length{value, rest};
}

Affine fit_view(const Box& view, Point size, std::string_view preserve_aspect_ratio) {
  const std::string rule = lower(preserve_aspect_ratio);
  const auto has = [&](const char* word) { return rule.find(word) != rule.npos; };
  Point scale{size.x / view.width(), size.y / view.height()};
  if (!has("none")) scale.x = scale.y = has("slice") ? std::max(scale.x, scale.y) : std::min(scale.x, scale.y);
  const Point spare = size - Point{scale.x * view.width(), scale.y * view.height()};
  const Point shift{spare.x * (has("xmin")   ? 0
                               : has("xmax") ? 1
                                             : 0.5),
                    spare.y * (has("ymin")   ? 0
                               : has("ymax") ? 1
                                             : 0.5)};
  return Affine::moving(shift) * Affine::scaling(scale.x, scale.y) * Affine::moving(-view.low);
}

}  // namespace snug::svg
