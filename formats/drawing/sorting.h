// From strokes to closed loops and the lines that are left over.
#pragma once

#include <vector>

#include "formats/drawing/chain.h"
#include "formats/drawing/layers.h"

namespace snug::drawing {

struct Sorted {
  std::vector<Trace> loops;
  std::vector<Trace> container_loops;
  std::vector<Trace> open;      // On layers that are cut.
  std::vector<Trace> marks;     // On layers that are not. A text is there as its box.
  std::vector<double> lengths;  // Of each stroke's trace; negative if other strokes took its place.
  std::optional<Point> parted;  // On an edge that two loops of loose lines share.
};

Trace flatten_stroke(const Drawing& drawing, size_t stroke, const std::vector<PenUse>& uses, Flattener& flattener);

// Where the lines of a painted shape cross, the edge of what is painted takes their place in the drawing.
Sorted sort_strokes(Drawing& drawing, const std::vector<PenUse>& uses, Flattener& flattener, Nearness nearness,
                    Effort& effort, bool inward);

}  // namespace snug::drawing
