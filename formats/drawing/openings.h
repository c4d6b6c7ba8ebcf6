// Outlines that do not quite close.
#pragma once

#include <vector>

#include "formats/drawing/owners.h"

namespace snug::drawing {

// A line that closes an opening, to be drawn like a stroke beside it.
struct Bridge {
  Point from;
  Point to;
  size_t stroke;
};

// Bridges shorter than `widest` over the openings that have only one way to close. The surest kind comes first, so
// there may be more once those are closed.
std::vector<Bridge> find_bridges(const std::vector<const Trace*>& unclosed, const Owners& owners, double join,
                                 double widest, Effort& effort);

// Names the narrowest opening of the longest line.
[[noreturn]] void refuse_opening(const std::vector<const Trace*>& unclosed, const Owners& owners,
                                 const Drawing& drawing, double join, const Import& import);

}  // namespace snug::drawing
