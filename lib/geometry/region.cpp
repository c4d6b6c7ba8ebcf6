#include "geometry/region.h"

#include "geometry/predicates.h"

namespace snug {
namespace {

template <class Map>
Region mapped(Region region, Map map) {
  for (Ring& ring : region.rings) std::ranges::transform(ring, ring.begin(), map);
  return region;
}

Region reversed(Region region) {
  for (Ring& ring : region.rings) std::ranges::reverse(ring);
  return region;
}

}  // namespace

Region box_region(const Box& box) { return {{{box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}}}}; }

Region complement(Region region) {
  region.outside = !region.outside;
  return reversed(std::move(region));
}

double area(const Ring& ring) {
  double twice = 0;
  for_each_edge(ring, [&](Point a, Point b) { twice += cross(a - ring[0], b - ring[0]); });
  return twice / 2;
}

double area(const Region& region) {
  double sum = 0;
  for (const Ring& ring : region.rings) sum += area(ring);
  return sum;
}

double perimeter(const Region& region) {
  double sum = 0;
  for_each_edge(region, [&](Point a, Point b) { sum += distance(a, b); });
  return sum;
}

size_t vertex_count(const Region& region) {
  size_t count = 0;
  for (const Ring& ring : region.rings) count += ring.size();
  return count;
}

Box bounds(const Ring& ring) {
  Box box;
  for (const Point point : ring) box.add(point);
  return box;
}

Box bounds(const Region& region) {
  Box box;
  for (const Ring& ring : region.rings) {
    for (const Point point : ring) box.add(point);
  }
  return box;
}

bool contains(const Region& region, Point point) {
  bool inside = region.outside;
  for_each_edge(region, [&](Point a, Point b) { inside = inside != ray_crosses(point, a, b); });
  return inside;
}

Point nearest_on_boundary(const Region& region, Point point) {
  Point nearest;
  double least = kInfinity;
  for_each_edge(region, [&](Point a, Point b) {
    const Point candidate = nearest_on_segment(point, a, b);
    const double squared = dot(candidate - point, candidate - point);
    if (squared < least) {
      least = squared;
      nearest = candidate;
    }
  });
  return nearest;
}

double depth(const Region& region, Point point) {
  const double away = region.rings.empty() ? kInfinity : distance(point, nearest_on_boundary(region, point));
  return contains(region, point) ? away : -away;
}

Region translated(Region region, Point by) {
  return mapped(std::move(region), [by](Point p) { return p + by; });
}

Region rotated(Region region, double degrees) {
  return mapped(std::move(region), [turn = direction(degrees)](Point p) { return rotated(p, turn); });
}

Region scaled(Region region, double factor) {
  return mapped(std::move(region), [factor](Point p) { return factor * p; });
}

Region mirrored(Region region) {
  return reversed(mapped(std::move(region), [](Point p) { return Point{0 - p.x, p.y}; }));
}

}  // namespace snug
