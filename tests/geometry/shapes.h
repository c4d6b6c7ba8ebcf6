// Seeded shapes for the kernel's tests, aimed at degeneracy.
#pragma once

#include <random>

#include "geometry/region.h"

namespace snug::shapes {

using Random = std::mt19937_64;

inline double uniform(Random& random, double low, double high) {
  return low + (high - low) * static_cast<double>(random() >> 11) * 0x1p-53;
}

inline int below(Random& random, int count) { return static_cast<int>(random() % static_cast<unsigned>(count)); }

inline Point grid_point(Random& random, int side) { return {1.0 * below(random, side), 1.0 * below(random, side)}; }

inline Point point_in(Random& random, const Box& box) {
  return {uniform(random, box.low.x, box.high.x), uniform(random, box.low.y, box.high.y)};
}

inline Region rectangle(double left, double bottom, double right, double top) {
  return box_region({{left, bottom}, {right, top}});
}

// A ring through random points of a small grid. It crosses, touches and overlaps itself.
inline Ring scribble(Random& random, int points, int side) {
  Ring ring;
  for (int i = 0; i < points; ++i) ring.push_back(grid_point(random, side));
  return ring;
}

// A valid star about the origin, with radii from `inner` to 1. It needs four points or more.
inline Region star(Random& random, int points, double inner = 0.3) {
  Ring ring;
  for (int i = 0; i < points; ++i) {
    const double angle = (i + uniform(random, 0, 0.9)) * 360 / points;
    ring.push_back(uniform(random, inner, 1) * direction(angle));
  }
  return {{ring}};
}

inline Region with_hole(Region region, const Region& hole) {
  for (const Ring& ring : complement(hole).rings) region.rings.push_back(ring);
  return region;
}

}  // namespace snug::shapes
