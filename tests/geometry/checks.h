// Slow, obvious twins of what the kernel promises.
#pragma once

#include <string>

#include "geometry/convex_tiles.h"
#include "geometry/hull.h"
#include "geometry/set_operations.h"
#include "geometry/validity.h"

namespace snug::checks {

// Between any vertex and any edge that does not end at it.
inline double separation_of(const std::vector<Segment>& edges) {
  double least = kInfinity;
  for (const Segment& own : edges) {
    for (const Point c : {own.from, own.to}) {
      for (const auto& [a, b] : edges) {
        if (c == a || c == b || std::max(a.x, b.x) < c.x - least || std::min(a.x, b.x) > c.x + least) continue;
        least = std::min(least, length(nearest_on_segment({}, a - c, b - c)));
      }
    }
  }
  return least;
}

// What breaks the promises of rounding.h, or nothing.
inline std::string broken_promise(const Region& region, double separation = 0) {
  if (find_fault(region)) return "not valid";
  for (Ring ring : region.rings) {
    std::sort(ring.begin(), ring.end());
    if (ring.size() < 3 || std::adjacent_find(ring.begin(), ring.end()) != ring.end()) return "a ring is not simple";
  }
  if (separation_of(segments_of(region)) < std::max(separation, least_separation(bounds(region)))) return "too near";
  return "";
}

inline int winding_number(const Region& rings, Point point) {
  int winding = rings.outside ? 1 : 0;
  for_each_edge(rings, [&](Point a, Point b) { winding += !ray_crosses(point, a, b) ? 0 : b.y > a.y ? 1 : -1; });
  return winding;
}

inline Region sum_by_convex_tiles(const Region& a, const Region& b) {
  Rounding rounding;
  Combination all(SetOperation::join, rounding);
  const std::vector<Ring> others = convex_tiles(b);
  for (const Ring& first : convex_tiles(a)) {
    for (const Ring& second : others) {
      std::vector<Point> points;
      for (const Point p : first) {
        for (const Point q : second) points.push_back(p + q);
      }
      all.add({{convex_hull(points)}});
    }
  }
  return all.take();
}

inline double area_between(const Region& a, const Region& b) {
  return a.outside == b.outside ? area(symmetric_difference(a, b)) : kInfinity;
}

}  // namespace snug::checks
