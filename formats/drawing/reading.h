// A drawing's strokes, understood: as outlines, holes and marks.
#pragma once

#include "formats/drawing/marks.h"

namespace snug::drawing {

struct Fineness {
  double usual = 0;  // The default of the other two.
  double join = 0;
  double error = 0;  // Of flattened curves.
  bool is_in_millimetres = false;

  // In the drawing's units, for a part of this size. Without a unit, a part is taken to be about 120 mm across.
  double millimetres(double count, double size) const {
    return count * (is_in_millimetres ? std::min(1.0, size / 40) : size / 120);
  }
};

struct Reading {
  Reading(Drawing& source, const std::vector<PenUse>& pens, Fineness fine, const ImportOptions& options, Effort& spent);
  Reading(const Reading&) = delete;
  Reading& operator=(const Reading&) = delete;

  // The stroke's trace once more.
  Trace flatten(size_t stroke) { return flatten_stroke(drawing, stroke, uses, flattener); }

  Drawing& drawing;
  const std::vector<PenUse>& uses;
  Fineness fineness;
  Effort& effort;
  Flattener flattener;
  Sorted sorted;
  Nearness nearness;        // For loops.
  std::vector<Box> frames;  // The drawn sheets that were left out.
  Enclosure parts;
  Owners owners;
  Marks marks;
};

}  // namespace snug::drawing
