// From strokes to closed loops and the lines that are left over.
#pragma once

#include <vector>

#include "formats/drawing/chain.h"
#include "formats/drawing/drawing.h"

namespace snug::drawing {

struct Sorted {
  std::vector<Trace> loops;
  std::vector<Trace> container_loops;
  std::vector<Trace> open;   // On layers that are cut.
  std::vector<Trace> marks;  // On layers that are not.
};

// The role of each of the drawing's pens. Notes which layers were taken for marks or skipped by their name.
std::vector<Role> roles_of(const Drawing& drawing, Import& import);

// Uses up the strokes' paths.
Sorted sort_strokes(Drawing& drawing, const std::vector<Role>& roles, Flattener& flattener, Nearness nearness,
                    Effort& effort, const Import& import);

}  // namespace snug::drawing
