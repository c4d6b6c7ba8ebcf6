// A region of the plane, and the measures and motions that need no arrangement.
#pragma once

#include <vector>

#include "geometry/point.h"

namespace snug {

// A closed chain. The first point is not repeated at the end.
using Ring = std::vector<Point>;

// A regular closed set. The inside is on the left of every ring, so outlines run counter-clockwise and holes
// clockwise. Rings may touch at points but never cross, and come in any order. `outside` says that the region holds
// the points far away: with no rings it is then the whole plane.
struct Region {
  std::vector<Ring> rings;
  bool outside = false;

  bool empty() const { return rings.empty() && !outside; }
  friend bool operator==(const Region&, const Region&) = default;
};

template <class Visit>
void for_each_edge(const Ring& ring, Visit&& visit) {
  for (size_t to = 0, from = ring.size() - 1; to < ring.size(); from = to++) visit(ring[from], ring[to]);
}

template <class Visit>
void for_each_edge(const Region& region, Visit&& visit) {
  for (const Ring& ring : region.rings) for_each_edge(ring, visit);
}

Region box_region(const Box& box);
Region complement(Region region);

// Signed: negative for a clockwise ring, and for an `outside` region, which lacks that much of the plane.
double area(const Ring& ring);
double area(const Region& region);
double perimeter(const Region& region);
size_t vertex_count(const Region& region);
Box bounds(const Ring& ring);
Box bounds(const Region& region);

// Exact, but a point on the boundary may get either answer.
bool contains(const Region& region, Point point);
// The region must have a ring.
Point nearest_on_boundary(const Region& region, Point point);
// The distance to the boundary: positive inside, negative outside.
double depth(const Region& region, Point point);

// These move each vertex and round it, which can spoil features as small as the rounding error.
Region translated(Region region, Point by);
Region rotated(Region region, double degrees);
// About the origin. A factor of -1 gives the reflection through the origin.
Region scaled(Region region, double factor);
// x becomes -x.
Region mirrored(Region region);

}  // namespace snug
