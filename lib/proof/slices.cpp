#include "proof/slices.h"

#include <array>

namespace snug::proof {
namespace {

constexpr double kGrainsBetweenScanlines = 1024;
// Of the outline's radius. Points are plain doubles here, and none is off by a thousandth of this.
constexpr double kRounding = 1e-10;

Point plain(const Vector& vector) { return {vector.x.low, vector.y.low}; }

// The least and the greatest x of the points' hull, between two heights.
Interval extent_between(const std::array<Point, 4>& points, double bottom, double top) {
  Interval extent{kInfinity, -kInfinity};
  const auto add = [&](double x) { extent = {std::min(extent.low, x), std::max(extent.high, x)}; };
  for (const Point a : points) {
    if (bottom <= a.y && a.y <= top) add(a.x);
    for (const Point b : points) {
      for (const double y : {bottom, top}) {
        if (a.y < y && y < b.y) add(a.x + (y - a.y) / (b.y - a.y) * (b.x - a.x));
      }
    }
  }
  return extent;
}

// Each edge is cut where it is nearest to the origin. Any point of it would be sound, but this one makes hulls thin.
std::vector<Point> cut_at_feet(const std::vector<Vector>& ring) {
  std::vector<Point> points;
  for (size_t i = 0; i < ring.size(); ++i) {
    const Point a = points.emplace_back(plain(ring[i]));
    const Point way = plain(ring[(i + 1) % ring.size()] - ring[i]);
    const double share = -(a.x * way.x + a.y * way.y) / (way.x * way.x + way.y * way.y);
    if (share > 0 && share < 1) points.push_back({a.x + share * way.x, a.y + share * way.y});
  }
  return points;
}

}  // namespace

// A turning edge stays near the hull of its first and last places. A stretch that no edge ever comes near is within the
// outline throughout if it is at the first turn.
void check_view(const Outline& outline, size_t level, size_t view, double grain, double margin,
                std::span<const Stretch> stretches) {
  const double step = 360 / double(kSteps << level);
  const double spacing = grain * kGrainsBetweenScanlines / double(1U << level);
  const Point turns[] = {plain(heading(-step * (double(view) + 1))), plain(heading(-step * (double(view) - 1)))};
  const auto at = [&](Point p, size_t end) {
    return Point{p.x * turns[end].x - p.y * turns[end].y, p.x * turns[end].y + p.y * turns[end].x};
  };
  const double sag = 1 - heading(step).x.low;
  const double noise = margin + kRounding * radius_of(outline);
  const double highest = std::floor(double(stretches.size()) / 2);
  std::vector<bool> is_inside(stretches.size());
  for (const std::vector<Vector>& ring : outline) {
    const std::vector<Point> points = cut_at_feet(ring);
    for (size_t i = 0; i < points.size(); ++i) {
      const Point a = points[i];
      const Point b = points[(i + 1) % points.size()];
      const double near = noise + sag * std::sqrt(std::max(a.x * a.x + a.y * a.y, b.x * b.x + b.y * b.y));
      const std::array<Point, 4> hull{at(a, 0), at(b, 0), at(a, 1), at(b, 1)};
      const auto [bottom, top] = std::ranges::minmax(hull, {}, &Point::y);
      const auto first = int(std::clamp(std::ceil((bottom.y - near) / spacing), -highest, highest + 1));
      for (int height = first; height <= highest && height * spacing <= top.y + near; ++height) {
        const auto scanline = size_t(height > 0 ? 2 * height - 1 : -2 * height);
        if (scanline >= stretches.size() || stretches[scanline].left > stretches[scanline].right) continue;
        const double y = height * spacing;
        const Interval extent = extent_between(hull, y - near, y + near);
        const bool is_left = extent.high + near < stretches[scanline].left * grain;
        require(is_left || extent.low - near > stretches[scanline].right * grain, "a slice comes too near to an edge");
        if (is_left && (hull[0].y <= y) != (hull[1].y <= y)) is_inside[scanline].flip();
      }
    }
  }
  for (size_t scanline = 0; scanline < stretches.size(); ++scanline)
    require(is_inside[scanline] || stretches[scanline].left > stretches[scanline].right,
            "a slice lies outside its body");
}

}  // namespace snug::proof
