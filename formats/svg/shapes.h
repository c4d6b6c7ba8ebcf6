// The geometry of SVG's path and basic shapes, and the page that they lie on. Errors have no place.
#pragma once

#include <optional>
#include <vector>

#include "formats/bytes/xml.h"
#include "formats/svg/values.h"

namespace snug::svg {

// What lengths are measured against.
struct Viewport {
  double dpi = 96;
  Point size;

  // An attribute in user units. Its name says whether a percentage is of the width or of the height.
  std::optional<double> length(pugi::xml_node element, std::string_view name) const;
  Point point(pugi::xml_node element, std::string_view x, std::string_view y) const {
    return {length(element, x).value_or(0), length(element, y).value_or(0)};
  }
};

std::optional<Box> view_box(pugi::xml_node element);

// In the element's own coordinates. None if it is no shape.
std::vector<Curve> curves_of(pugi::xml_node element, const Viewport& viewport);

}  // namespace snug::svg
