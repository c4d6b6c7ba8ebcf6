// Finds the part for each line that is not one of its rings.
#pragma once

#include <map>
#include <vector>

#include "formats/drawing/enclosure.h"
#include "formats/drawing/sorting.h"

namespace snug::drawing {

// By the index of an outline's loop, and then by layer.
using Marks = std::map<size_t, std::map<std::string, std::vector<Polyline>>>;

// A line to be cut that lies in no part, or nearly closes, is an outline with an opening: an InputError, unless the
// options say to skip those.
Marks attach_marks(const Sorted& sorted, const std::vector<Loop>& loops, const Drawing& drawing, Nearness nearness,
                   Effort& effort, Import& import);

}  // namespace snug::drawing
