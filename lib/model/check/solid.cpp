#include "model/check/solid.h"

namespace snug::check {
namespace {

// Placing a corner costs under 10 roundings of the largest coordinate, and no distance takes more than 30 after that.
constexpr double kRelativeError = 64 * 0x1p-53;

}  // namespace

Solid::Solid(const Region& shape, const Placement& where, double factor, bool take_complement)
    : placement(where), turn(direction(where.angle)), scale(factor), outside(take_complement) {
  const size_t count = vertex_count(shape);
  shape_corners.reserve(count);
  next.reserve(count);
  for (const Ring& ring : shape.rings) {
    const size_t first = next.size();
    for_each_edge(ring, [&](Point from, Point to) {
      if (from == to) return;
      shape_corners.push_back({where.flip ? -to.x : to.x, to.y});
      next.push_back(next.size() + 1);
    });
    if (next.size() > first) next.back() = first;
    if (where.flip != outside) std::reverse(shape_corners.begin() + std::ptrdiff_t(first), shape_corners.end());
  }

  double largest = 0;
  corners.reserve(count);
  for (const Point corner : shape_corners) {
    corners.push_back(rotated(scale * corner, turn) + where.move);
    largest = std::max(largest, std::abs(corner.x) + std::abs(corner.y));
  }
  error = kRelativeError * (scale * largest + std::abs(where.move.x) + std::abs(where.move.y));
  edges = BoxTree(corners.size(), [&](size_t edge) { return box_of(corners[edge], corners[next[edge]]); });
}

Point Solid::heading(size_t edge) const { return rotated(unit(shape_corners[next[edge]] - shape_corners[edge]), turn); }

bool Solid::near_line(size_t edge, Point a, Point b, double reach) const {
  const Point along = heading(edge);
  const double side_a = cross(along, a - corners[edge]);
  const double side_b = cross(along, b - corners[edge]);
  return !(std::min(side_a, side_b) > reach || std::max(side_a, side_b) < -reach);
}

}  // namespace snug::check
