#include "geometry/hull.h"

#include "geometry/predicates.h"

namespace snug {

Ring convex_hull(std::vector<Point> points) {
  std::sort(points.begin(), points.end());
  points.erase(std::unique(points.begin(), points.end()), points.end());
  if (points.size() < 3) return points;
  Ring hull;
  const auto add_chain = [&](auto first, const auto& last) {
    const size_t start = hull.size();
    for (; first != last; ++first) {
      while (hull.size() >= start + 2 && orientation(hull[hull.size() - 2], hull.back(), *first) <= 0) hull.pop_back();
      hull.push_back(*first);
    }
    hull.pop_back();
  };
  add_chain(points.begin(), points.end());
  add_chain(points.rbegin(), points.rend());
  return hull;
}

Ring convex_hull(const Region& region) {
  std::vector<Point> points;
  points.reserve(vertex_count(region));
  for (const Ring& ring : region.rings) points.insert(points.end(), ring.begin(), ring.end());
  return convex_hull(std::move(points));
}

bool is_convex(const Ring& ring) {
  if (ring.size() < 3) return false;
  const auto previous = std::find_if(ring.rbegin(), ring.rend(), [&](Point p) { return p != ring.back(); });
  if (previous == ring.rend()) return false;
  Point a = *previous;
  Point b = ring.back();
  int reversals = 0;
  for (const Point c : ring) {
    if (c == b) continue;
    const int turn = orientation(a, b, c);
    const bool reverses = (a < b) != (b < c);
    if (turn < 0 || (turn == 0 && reverses)) return false;
    reversals += reverses ? 1 : 0;
    a = b;
    b = c;
  }
  return reversals == 2;
}

}  // namespace snug
