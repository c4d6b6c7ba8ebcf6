// A rigid shape, with what compaction and the search need of it.
#pragma once

#include <functional>
#include <vector>

#include "geometry/region.h"

namespace snug {

// A convex tile of a form. `on_boundary[i]` is false where the edge from vertex i is a cut through the form.
struct Tile {
  Ring ring;
  std::vector<Point> normals;  // Outward, of unit length.
  std::vector<bool> on_boundary;
};

// Its pivot is at the origin.
struct Form {
  Region outline;
  Ring hull;
  std::vector<Tile> tiles;
  double radius = 0;  // Of the farthest point.
  double area = 0;
};

Form make_form(const Region& outline);
// The tiles are cut before the shape moves, while it is still exactly valid.
Form moved_form(const Region& shape, const std::vector<Ring>& tiles, const std::function<Region(const Region&)>& move);

// Moving a shape rounds its vertices, which can make neighbours equal.
Region without_repeats(Region region);

}  // namespace snug
