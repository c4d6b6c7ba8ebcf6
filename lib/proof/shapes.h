// What the checker must know of polygons. A region is the set of points that its rings enclose an odd number of times.
#pragma once

#include <span>
#include <vector>

#include "model/problem.h"
#include "proof/line.h"

namespace snug::proof {

inline Vector exactly(Point point) { return {point.x, point.y}; }

// Rings as seen from some point.
using Outline = std::vector<std::vector<Vector>>;

Outline outline_of(const Region& region, Point from, double scale = 1);
// At least the distance of the farthest vertex.
double radius_of(const Outline& outline);
Vector box_sides(const Region& region);
inline Interval box_diagonal(const Region& region) { return length(box_sides(region)); }
Interval perimeter_of(const Region& region);
Interval area_of(const Region& region);
// At most the area that is left when all within `margin` of an edge is taken off.
double shaved_area(const Region& region, double margin);

// Whether the outline, mirrored if so asked and then turned, has each vertex within `slack` of its own one of `target`,
// in the same cyclic order or the reverse. Then each point deeper than `slack` in the one lies in the other.
bool maps_onto(const Outline& outline, bool mirror, Interval degrees, const Outline& target, double slack);

// Whether the convex hull of the points is certainly more than `clearance` away from each edge of the region, and lies
// within the region or, if not `inside`, without.
bool lies_clear(std::span<const Point> points, double clearance, const Region& region, bool inside);

// A vertex of a convex polygon, and angles that hold all directions in which no other vertex lies farther out.
struct Corner {
  Vector at;
  Interval normals;
};

// The points, as seen from the pivot. They must turn left at each.
std::vector<Corner> corners_of(std::span<const Point> points, Point pivot);

}  // namespace snug::proof
