// The small languages of SVG attributes (SVG 1.1, sections 7.6, 7.8, 8.3 and 9.7). Errors are InputErrors with no
// place.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "formats/drawing/drawing.h"

namespace snug::svg {

// One curve for each subpath.
std::vector<Curve> parse_path_data(std::string_view text);
// Numbers with blanks or commas between.
std::vector<double> parse_numbers(std::string_view text);
Affine parse_transform(std::string_view text);

struct Length {
  double value = 0;
  std::string_view unit;  // Empty, "%" or a word.

  bool is_physical() const;
  // `whole` is what 100% comes to.
  double in_pixels(double dpi, double whole) const;
};

// Nothing for an empty text or "auto".
std::optional<Length> parse_length(std::string_view text);
// The map from a viewBox to a viewport of this size at the origin.
Affine fit_view(const Box& view, Point size, std::string_view preserve_aspect_ratio);

}  // namespace snug::svg
