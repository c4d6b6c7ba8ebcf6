// The words of a text element, as one stroke for each line.
#pragma once

#include "formats/svg/style.h"

namespace snug::svg {

struct TextLine {
  drawing::Stroke stroke;  // In the element's own coordinates.
  Style style;
};

// In user units, given that of the element around.
double font_size_of(const Style& style, double outer, const Viewport& viewport);
// Nothing for a text that follows a path.
std::optional<std::vector<TextLine>> lines_of_text(pugi::xml_node text, const Style& style, double font_size,
                                                   const Viewport& viewport, StyleSheet& sheet);

}  // namespace snug::svg
