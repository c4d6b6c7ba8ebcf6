// SVG elements, in a document's coordinates: y is negated as it is written.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "formats/bytes/xml.h"
#include "formats/document/document.h"

namespace snug::svg {

// Some elements, and the box that they cover.
struct Canvas {
  std::string body;
  Box box;

  // `attributes` are written as they are.
  void add_region(const Region& region, const std::string& attributes);
  void add_lines(const std::vector<Polyline>& lines, const std::string& attributes);
  // Text is a note: readers leave it out.
  void add_text(Point at, double height, std::string_view text, bool centred);
  // The other's elements, moved, in a group if they need one.
  void add(const Canvas& other, Point shift, const std::string& attributes);
};

// Side by side in rows, with the top left corner of all at `corner`.
Canvas in_rows(const std::vector<Canvas>& items, Point corner, double least_width, double space,
               const std::string& attributes);

}  // namespace snug::svg
