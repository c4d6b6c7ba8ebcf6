// The true size of an SVG's user units.
#pragma once

#include "formats/svg/shapes.h"
#include "formats/svg/svg.h"

namespace snug::svg {

struct Page {
  Viewport viewport;
  Box box;           // In user units; empty if the file gives no size.
  Affine map;        // To millimetres, with y upward.
  double scale = 1;  // For the records that Snug wrote beside the drawing.
};

// `head` is the start of the file, whose comments name the program that saved it. Settles the import's unit.
Page page_of(pugi::xml_node root, std::string_view head, Import& import);

}  // namespace snug::svg
