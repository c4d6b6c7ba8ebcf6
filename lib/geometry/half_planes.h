// Cutting by straight lines.
#pragma once

#include <span>

#include "geometry/rounding.h"

namespace snug {

// The points p with dot(normal, p) <= offset. The normal has length 1.
struct HalfPlane {
  Point normal;
  double offset = 0;
};

// The part of a bounded region in all the half-planes, as rounding.h promises. If that is all of it, it is unchanged.
Region clipped(Region region, std::span<const HalfPlane> half_planes, Rounding& rounding);

// The largest dot(normal, p) over the points.
double support(std::span<const Point> points, Point normal);

}  // namespace snug
