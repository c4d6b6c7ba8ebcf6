#include "proof/shapes.h"

#include <numbers>

namespace snug::proof {
namespace {

// How far an edge's normal may lie from the C library's guess at it, in degrees.
constexpr double kNormalSlack = 1e-10;

template <class Test>
bool all_edges(const Region& region, Test test) {
  for (const Ring& ring : region.rings) {
    for (size_t i = 0; i < ring.size(); ++i) {
      if (!test(ring[i], ring[(i + 1) % ring.size()])) return false;
    }
  }
  return true;
}

Vector between(Point from, Point to) { return exactly(to) - exactly(from); }

Vector box_of(std::span<const Point> points) {
  const auto [left, right] = std::ranges::minmax(points, {}, &Point::x);
  const auto [bottom, top] = std::ranges::minmax(points, {}, &Point::y);
  return {{left.x, right.x}, {bottom.y, top.y}};
}

bool same_ring(const std::vector<Vector>& a, const std::vector<Vector>& b, double slack) {
  const size_t count = a.size();
  for (size_t shift = 0; count == b.size() && shift < count; ++shift) {
    for (const size_t step : {size_t{1}, count - 1}) {
      size_t same = 0;
      while (same < count && length(a[same] - b[(shift + same * step) % count]).high <= slack) ++same;
      if (same == count) return true;
    }
  }
  return false;
}

// Whether the segment lies more than `clearance` ahead of all the points.
bool lies_ahead(Point a, Point b, std::span<const Point> points, Point direction, double clearance) {
  const Vector along = exactly(direction);
  const double needed = (clearance * length(along)).high;
  return std::ranges::all_of(points, [&](Point point) {
    return dot(along, between(point, a)).low > needed && dot(along, between(point, b)).low > needed;
  });
}

// The shortest way from the hull to the segment is normal to an edge of either, or joins two vertices. Rounded
// arithmetic only picks the directions to try.
bool is_apart(Point a, Point b, std::span<const Point> points, double clearance) {
  const auto works = [&](Point direction) { return lies_ahead(a, b, points, direction, clearance); };
  if (works({a.y - b.y, b.x - a.x}) || works({b.y - a.y, a.x - b.x})) return true;
  for (const Point end : {a, b}) {
    const Point near = std::ranges::min(points, {}, [&](Point p) { return std::hypot(end.x - p.x, end.y - p.y); });
    if (works({end.x - near.x, end.y - near.y})) return true;
  }
  for (size_t i = 0; i < points.size(); ++i) {
    const Point from = points[i];
    const Point to = points[(i + 1) % points.size()];
    const Point normal{to.y - from.y, from.x - to.x};
    if (lies_ahead(a, b, {&from, 1}, normal, clearance) && works(normal)) return true;
  }
  return false;
}

// Holds the angle of the edge's right-hand normal.
Interval normal_of(const Vector& edge) {
  const double guess = std::atan2(-edge.x.low, edge.y.low) * (180 / std::numbers::pi);
  const Interval angles{guess - kNormalSlack, guess + kNormalSlack};
  require(dot(heading(angles.low), edge).high < 0 && dot(heading(angles.high), edge).low > 0,
          "an edge is too short to have a direction");
  return angles;
}

}  // namespace

Outline outline_of(const Region& region, Point from, double scale) {
  Outline outline;
  for (const Ring& ring : region.rings) {
    std::vector<Vector>& seen = outline.emplace_back();
    for (const Point point : ring) seen.push_back(scale * between(from, point));
  }
  return outline;
}

double radius_of(const Outline& outline) {
  double radius = 0;
  for (const std::vector<Vector>& ring : outline) {
    for (const Vector& vertex : ring) radius = std::max(radius, length(vertex).high);
  }
  return radius;
}

Vector box_sides(const Region& region) {
  Ring points;
  for (const Ring& ring : region.rings) points.insert(points.end(), ring.begin(), ring.end());
  const Vector box = box_of(points);
  return between({box.x.low, box.y.low}, {box.x.high, box.y.high});
}

Interval perimeter_of(const Region& region) {
  Interval sum = 0;
  all_edges(region, [&](Point a, Point b) {
    sum = sum + length(between(a, b));
    return true;
  });
  return sum;
}

// Holes run clockwise, so they count as less.
Interval area_of(const Region& region) {
  const Point origin = region.rings[0][0];
  Interval twice = 0;
  all_edges(region, [&](Point a, Point b) {
    twice = twice + cross(between(origin, a), between(origin, b));
    return true;
  });
  return 0.5 * twice;
}

// What lies within the margin of an edge is two strips and a disc.
double shaved_area(const Region& region, double margin) {
  Interval left = area_of(region);
  all_edges(region, [&](Point a, Point b) {
    left = left - margin * (2 * length(between(a, b)) + 4 * margin);
    return true;
  });
  return std::max(0.0, left.low);
}

bool maps_onto(const Outline& outline, bool mirror, Interval degrees, const Outline& target, double slack) {
  const Vector turn = heading(degrees);
  Outline unmatched = target;
  for (std::vector<Vector> ring : outline) {
    for (Vector& vertex : ring) vertex = turned(mirror ? mirrored(vertex) : vertex, turn);
    const auto twin = std::ranges::find_if(unmatched, [&](const auto& other) { return same_ring(ring, other, slack); });
    if (twin == unmatched.end()) return false;
    unmatched.erase(twin);
  }
  return unmatched.empty();
}

// The hull meets no edge, so all of it lies where its first point does. A ray from there to the right tells where.
bool lies_clear(std::span<const Point> points, double clearance, const Region& region, bool inside) {
  const Vector near = box_of(points) + Vector{{-clearance, clearance}, {-clearance, clearance}};
  const Point start = points[0];
  bool odd = false;
  const bool clear = all_edges(region, [&](Point a, Point b) {
    if (a.y > b.y) std::swap(a, b);
    if (a.y <= start.y && start.y < b.y) {
      const Interval side = cross(between(a, b), between(a, start));
      if (side.holds(0)) return false;
      odd = odd != (side.low > 0);
    }
    return b.y < near.y.low || a.y > near.y.high || std::max(a.x, b.x) < near.x.low ||
           std::min(a.x, b.x) > near.x.high || is_apart(a, b, points, clearance);
  });
  return clear && odd == inside;
}

// A vertex lies farthest out only where neither neighbour lies farther, which is between the normals of its edges.
std::vector<Corner> corners_of(std::span<const Point> points, Point pivot) {
  std::vector<Corner> corners;
  for (size_t i = 0; i < points.size(); ++i) {
    const Vector in = between(points[(i + points.size() - 1) % points.size()], points[i]);
    const Vector out = between(points[i], points[(i + 1) % points.size()]);
    require(cross(in, out).low > 0, "the points do not turn left at each");
    const Interval first = normal_of(in);
    const Interval last = normal_of(out);
    corners.push_back(
        {between(pivot, points[i]), {first.low, last.high < first.low ? above(last.high + 360) : last.high}});
  }
  return corners;
}

}  // namespace snug::proof
