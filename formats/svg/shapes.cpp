#include "formats/svg/shapes.h"

#include "formats/bytes/words.h"

namespace snug::svg {
namespace {

using Curves = std::vector<Curve>;

// A radius that is missing is the same as the other.
Point radii_of(pugi::xml_node element, const Viewport& viewport) {
  const std::optional<double> x = viewport.length(element, "rx");
  const std::optional<double> y = viewport.length(element, "ry");
  return {x.value_or(y.value_or(0)), y.value_or(x.value_or(0))};
}

Curves ellipse(CurveForm form, Point centre, Point radii) {
  if (radii.x < 0 || radii.y < 0) throw InputError("a radius must not be negative");
  if (radii.x == 0 || radii.y == 0) return {};
  return {Curve::framed(form, {{radii.x, 0}, {0, radii.y}, centre})};
}

Curves rectangle(pugi::xml_node element, const Viewport& viewport) {
  const Point low = viewport.point(element, "x", "y");
  const Point size = viewport.point(element, "width", "height");
  if (size.x < 0 || size.y < 0) throw InputError("a rectangle's width and height must not be negative");
  if (size.x == 0 || size.y == 0) return {};
  const Point asked = radii_of(element, viewport);
  const Point radii{std::min(asked.x, size.x / 2), std::min(asked.y, size.y / 2)};
  const Point high = low + size;
  const std::array<Point, 4> corners = {low, {high.x, low.y}, high, {low.x, high.y}};
  Curve path{.closed = true};
  for (size_t i = 0; i < 4; ++i) {
    if (radii.x <= 0 || radii.y <= 0) {
      path.line_to(corners[i]);
      continue;
    }
    const Point inward{i == 0 || i == 3 ? radii.x : -radii.x, i < 2 ? radii.y : -radii.y};
    const Affine frame{{radii.x, 0}, {0, radii.y}, corners[i] + inward};
    const double start = 180 + 90 * double(i);
    if (i == 0 || path.points.back() != frame(direction(start))) path.line_to(frame(direction(start)));
    path.arc_to(frame, start, 90, frame(direction(start + 90)));
  }
  return {path};
}

Curves polyline(pugi::xml_node element, bool closed) {
  const std::vector<double> values = parse_numbers(attribute(element, "points"));
  if (values.size() % 2 != 0) throw InputError("the points have an odd number of coordinates");
  Curve path{.closed = closed};
  for (size_t i = 0; i < values.size(); i += 2) path.line_to({values[i], values[i + 1]});
  return values.size() < 4 ? Curves() : Curves{std::move(path)};
}

}  // namespace

std::optional<double> Viewport::length(pugi::xml_node element, std::string_view name) const {
  const std::optional<Length> value = parse_length(attribute(element, name));
  const bool is_upright = name == "height" || name.find('y') != name.npos;
  const double whole = name == "r" ? snug::length(size) / std::numbers::sqrt2 : is_upright ? size.y : size.x;
  return value ? std::optional(value->in_pixels(dpi, whole)) : std::nullopt;
}

std::optional<Box> view_box(pugi::xml_node element) {
  const std::vector<double> v = parse_numbers(attribute(element, "viewBox"));
  if (v.empty()) return std::nullopt;
  if (v.size() != 4 || v[2] <= 0 || v[3] <= 0) throw InputError("a viewBox needs four numbers, the last two positive");
  return Box{{v[0], v[1]}, {v[0] + v[2], v[1] + v[3]}};
}

Curves curves_of(pugi::xml_node element, const Viewport& viewport) {
  const std::string tag = lower(local_name(element));
  if (tag == "path") return parse_path_data(attribute(element, "d"));
  if (tag == "rect") return rectangle(element, viewport);
  if (tag == "polygon" || tag == "polyline") return polyline(element, tag == "polygon");
  if (tag == "ellipse")
    return ellipse(CurveForm::ellipse, viewport.point(element, "cx", "cy"), radii_of(element, viewport));
  if (tag == "circle")
    return ellipse(CurveForm::arc, viewport.point(element, "cx", "cy"), viewport.point(element, "r", "r"));
  if (tag == "line")
    return {{CurveForm::line, {viewport.point(element, "x1", "y1"), viewport.point(element, "x2", "y2")}}};
  return {};
}

}  // namespace snug::svg
