// Text entities. Their words are held as DXF writes them, with its codes for signs and formatting.
#pragma once

#include <string>
#include <vector>

#include "formats/document/entity.h"

namespace snug::drawing {

// The height of a capital letter in a font of size 1.
inline constexpr double kCapitalHeight = 0.72;
// From one baseline to the next, in capital letters.
inline constexpr double kLinePitch = 5.0 / 3;

// So that a line of text reads just as it is.
std::string escaped_text(std::string_view plain);

// Where a text lies, in the units of its frame.
struct Lettering {
  Lettering(const Curve& curve, const std::vector<Key>& details);

  // Closed. The font is not known, so its width is an estimate.
  Polyline box() const;

  std::vector<std::string> lines;  // Without codes.
  Affine frame;                    // Its origin is on the first baseline.
  double anchor = 0;               // The share of a line's width that lies before the origin.
  double wrap = 0;                 // The width at which a paragraph's lines break, or 0.
};

}  // namespace snug::drawing
