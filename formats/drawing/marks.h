// Finds the part for each line that is not one of its rings.
#pragma once

#include <vector>

#include "formats/drawing/owners.h"
#include "formats/drawing/sorting.h"

namespace snug::drawing {

struct Mark {
  const Trace* trace;
  size_t outline;
  Role role = Role::mark;
  bool sticks_out = false;
};

struct Marks {
  std::vector<Mark> attached;          // By outline.
  std::vector<const Trace*> unclosed;  // Lines to be cut that lie in no part, or nearly close.
  std::vector<const Trace*> homeless;  // Marks and texts that lie on no part.
};

// Blocks the holes that a mark passes over.
Marks attach_marks(const Sorted& sorted, std::vector<Loop>& loops, const Owners& owners, const Drawing& drawing,
                   bool skip_open);

}  // namespace snug::drawing
