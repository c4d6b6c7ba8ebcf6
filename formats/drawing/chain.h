// Joins open traces into closed ones.
//
// 1. Ends within `join` of each other meet, and so does a loose end with a line that it touches.
// 2. A line that is drawn twice, in whole or in part, counts once.
// 3. Where lines branch, each cell that they enclose is a loop, so a shared edge serves both its sides. The exception
//    is a tangle that the file draws as one closed run after another: those runs are its loops.
#pragma once

#include <vector>

#include "formats/drawing/box_index.h"
#include "formats/drawing/trace.h"

namespace snug::drawing {

struct Nearness {
  double join = 0;
  double on_line = 0;       // How far a point of a curve may be from the curve's trace, with `join` added.
  bool keep_whole = false;  // Cells that share an edge are one loop, and the edge is left over.
};

// Appends the loops. Returns the rest, joined end to end where they have one pen. `parted` gets a point of an edge
// that two cells share.
std::vector<Trace> chain(std::vector<Trace> traces, Nearness nearness, Effort& effort, std::vector<Trace>& loops,
                         std::optional<Point>& parted);

}  // namespace snug::drawing
