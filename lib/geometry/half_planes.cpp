#include "geometry/half_planes.h"

#include "geometry/set_operations.h"

namespace snug {
namespace {

Ring clipped(const Ring& convex, const HalfPlane& half_plane) {
  Ring kept;
  kept.reserve(convex.size() + 1);
  for_each_edge(convex, [&](Point a, Point b) {
    const double from = dot(half_plane.normal, a) - half_plane.offset,
                 to = dot(half_plane.normal, b) - half_plane.offset;
    if ((from < 0 && to > 0) || (from > 0 && to < 0)) kept.push_back(a + (from / (from - to)) * (b - a));
    if (to <= 0) kept.push_back(b);
  });
  return kept;
}

}  // namespace

Region clipped(Region region, std::span<const HalfPlane> half_planes, Rounding& rounding) {
  if (region.rings.empty()) return region;
  const Box box = bounds(region).grown(bounds(region).diagonal() / 4);
  Region window = box_region(box);
  int cuts = 0;
  for (const HalfPlane& half_plane : half_planes) {
    const auto reaches_past = [&](const Ring& ring) { return support(ring, half_plane.normal) > half_plane.offset; };
    if (std::ranges::none_of(region.rings, reaches_past)) continue;
    window.rings[0] = clipped(window.rings[0], half_plane);
    ++cuts;
  }
  if (cuts == 0) return region;
  // Each cut rounds the ends of two edges.
  rounding.moved += cuts * least_separation(box) / 4;
  return combined(region, SetOperation::intersection, window, rounding);
}

double support(std::span<const Point> points, Point normal) {
  double most = -kInfinity;
  for (const Point point : points) most = std::max(most, dot(normal, point));
  return most;
}

}  // namespace snug
