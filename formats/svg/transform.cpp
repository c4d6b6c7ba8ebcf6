#include "formats/svg/transform.h"

#include "formats/bytes/words.h"
#include "formats/drawing/trace.h"

namespace snug::svg {
namespace {

bool turns_about_own_box(const Style& style) {
  return !style.is(Property::transform_box, "") && !style.is(Property::transform_box, "view-box");
}

Point origin_in(const Box& box, std::string_view text, double dpi) {
  std::vector<std::string_view> words = words_of(text);
  if (words.empty()) return box.low;
  words.resize(2, "center");
  const auto is = [&](size_t i, const char* word) { return same_word(words[i], word); };
  if (is(0, "top") || is(0, "bottom") || is(1, "left") || is(1, "right")) std::swap(words[0], words[1]);
  const auto offset = [&](size_t i, double whole) {
    if (is(i, "left") || is(i, "top")) return 0.0;
    if (is(i, "right") || is(i, "bottom")) return whole;
    return is(i, "center") ? whole / 2 : parse_length(words[i]).value_or(Length{}).in_pixels(dpi, whole);
  };
  return box.low + Point{offset(0, box.width()), offset(1, box.height())};
}

Affine about_origin(const Style& style, const Viewport& viewport, const std::vector<Point>& content) {
  const Affine map = parse_transform(style[Property::transform]);
  if (style.is(Property::transform_origin, "") && content.empty()) return map;
  Box box;
  for (const Point point : turns_about_own_box(style) ? content : std::vector<Point>()) box.add(point);
  const Point origin =
      origin_in(box.empty() ? Box{{}, viewport.size} : box, style[Property::transform_origin], viewport.dpi);
  return Affine::moving(origin) * map * Affine::moving(-origin);
}

// Points along all that the element draws, in its own coordinates.
std::vector<Point> content_of(pugi::xml_node element, const Style& style, const Viewport& viewport, StyleSheet& sheet) {
  if (local_name(element) == "use") throw InputError("transform-box around a <use> is not read; unlink the clone");
  std::vector<Point> points;
  for (Curve& curve : curves_of(element, viewport)) {
    for (Point& point : curve.points) point = {checked_coordinate(point.x), checked_coordinate(point.y)};
    const drawing::Path path = drawing::path_of(curve);
    Box rough;
    for (const drawing::PathNode& node : path.nodes) rough.add(node.at);
    std::ranges::copy(drawing::Flattener(1e-6 * rough.diagonal() + kMinCoordinate).flatten(path).points(),
                      std::back_inserter(points));
    kPointLimit.check(points.size());
  }
  if (local_name(element) != "g" && local_name(element) != "a") return points;
  for (const pugi::xml_node child : element.children()) {
    const Style inner = sheet.style_of(child, style);
    if (inner.is(Property::display, "none")) continue;
    const std::vector<Point> more = content_of(child, inner, viewport, sheet);
    std::ranges::transform(more, std::back_inserter(points), about_origin(inner, viewport, more));
    kPointLimit.check(points.size());
  }
  return points;
}

}  // namespace

Affine transform_of(pugi::xml_node element, const Style& style, const Viewport& viewport, StyleSheet& sheet) {
  if (style.is(Property::transform, "")) return {};
  return about_origin(style, viewport,
                      turns_about_own_box(style) ? content_of(element, style, viewport, sheet) : std::vector<Point>());
}

}  // namespace snug::svg
