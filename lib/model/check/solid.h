// A placed part, or a container's outside, as the layout check sees it.
#pragma once

#include <vector>

#include "geometry/box_tree.h"
#include "model/layout.h"

namespace snug::check {

// Edge i runs from corner i to corner next[i], has some length, and has the inside on its left.
struct Solid {
  // With `take_complement`, what lies outside the scaled and placed shape.
  Solid(const Region& shape, const Placement& where, double factor, bool take_complement);

  // The unit vector along an edge. It comes from the shape, so it is accurate however short the edge is.
  Point heading(size_t edge) const;
  // False only if the segment ab is farther than `reach` from the edge's line.
  bool near_line(size_t edge, Point a, Point b, double reach) const;

  std::vector<Point> shape_corners;  // Mirrored if need be, but not yet scaled, turned or moved: exact.
  std::vector<Point> corners;        // In place, and rounded.
  std::vector<size_t> next;
  BoxTree edges;
  Placement placement;
  Point turn;
  double scale;
  bool outside;
  double error = 0;  // Bounds the rounding error of `corners`, and of the distances that the check takes from them.
};

}  // namespace snug::check
