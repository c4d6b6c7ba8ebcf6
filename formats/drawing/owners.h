// Tells which outline a line belongs to.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "formats/drawing/enclosure.h"

namespace snug::drawing {

class Owners {
 public:
  Owners(const std::vector<Loop>& loops, const Drawing& drawing, double reach, Effort& effort);

  // The outline of the panel that holds the line, or else the smallest that holds all of it, or else the one that
  // holds the most.
  std::optional<size_t> owner_of(const Trace& trace, bool may_stick_out) const;
  // The outlines and holes that the whole line runs along.
  std::vector<size_t> loops_under(const Trace& trace) const;
  // The holes of an outline that the line passes over.
  std::vector<size_t> holes_under(const Trace& trace, size_t outline) const;
  bool sticks_out(const Trace& trace, size_t outline) const;
  bool lies_mostly_in(const Trace& trace, size_t outline) const;
  // Whether the line, if it were closed, would make a hole of some outline.
  bool would_enclose(Trace trace) const;
  // The nearest point of an outline, if one is within `reach`.
  std::optional<Point> nearest_on_outline(Point point, double reach) const;

 private:
  struct Lie {
    size_t outside = 0;
    size_t on = 0;
    size_t inside = 0;
  };

  size_t group_of(const Trace& trace) const { return drawing_.strokes[trace.stroke].group; }
  Lie lie_of(const Trace& trace, const Loop& loop) const;
  bool crosses(const Trace& trace, const Loop& loop) const;
  // Most drawings never ask.
  const BoxIndex& index() const;

  const std::vector<Loop>& loops_;
  const Drawing& drawing_;
  double reach_;
  Effort& effort_;
  mutable std::optional<BoxIndex> index_;
  mutable std::map<size_t, size_t> first_outline_;  // By group.
};

}  // namespace snug::drawing
