// An element's transform, about its origin (CSS Transforms 1, sections 5 and 6).
#pragma once

#include "formats/svg/style.h"

namespace snug::svg {

Affine transform_of(pugi::xml_node element, const Style& style, const Viewport& viewport, StyleSheet& sheet);

}  // namespace snug::svg
