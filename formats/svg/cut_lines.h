// Entities as the SVG elements that hold them exactly, each with its own colour, fill, width and dashes.
#pragma once

#include "formats/drawing/cuts.h"
#include "formats/svg/canvas.h"

namespace snug::svg {

inline constexpr std::string_view kMarkInk = "#1d5fd1";

using Shape = std::vector<const drawing::Cut*>;

class CutPainter {
 public:
  // A line with no width of its own is `usual` wide, and none is thinner than `least`.
  CutPainter(const Plan& plan, double usual, double least)
      : plan_(plan), usual_(usual), least_(least), is_begun_(plan.figures.size()) {}

  // In their order, with a group for each run that lies on one layer.
  Canvas draw(std::span<const Shape> shapes);

 private:
  std::string attributes_of(const drawing::Cut& cut);

  const Plan& plan_;
  double usual_;
  double least_;
  std::vector<bool> is_begun_;  // Of figures.
};

// Brings each layer's shapes together, as far as the order of cutting allows.
void gather_layers(std::vector<Shape>& shapes);

}  // namespace snug::svg
