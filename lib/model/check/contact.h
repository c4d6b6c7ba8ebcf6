// Overlap and nearness of two solids, written once for doubles and for rationals.
//
// A View<Number> gives a solid's corners in that arithmetic. Whatever the arithmetic, doubles choose which edges to
// look at, with room for their error.
//
// Overlap. If some point is at least D deep in both solids, then so is a point on the boundary of that set, and this
// one is exactly D deep in one solid: on an edge moved inward by D, or on an arc of radius D about a reflex corner.
// The moved edges and the chords of the arcs are the probes. A chord spans 22.5 degrees, so some probe has a point
// 0.98 D deep in both. From each probe we cut away what lies in the cover of an edge: a polygon that holds all within
// 0.92 D of the edge and nothing beyond 0.94 D. A stretch that is left is wholly in a solid or wholly out, so its
// middle tells. Hence a point is found if one is D deep, and the point found is 0.92 D deep.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "model/check/solid.h"

namespace snug::check {

template <class Number>
struct Vector {
  Number x;
  Number y;

  static Vector of(Point p) { return {Number(p.x), Number(p.y)}; }
  Point rounded() const { return {static_cast<double>(x), static_cast<double>(y)}; }
  Vector operator+(const Vector& other) const { return {x + other.x, y + other.y}; }
  Vector operator-(const Vector& other) const { return {x - other.x, y - other.y}; }
  Vector times(const Number& factor) const { return {x * factor, y * factor}; }
  Vector turned(const Vector& by) const { return {by.x * x - by.y * y, by.y * x + by.x * y}; }
  Number dot(const Vector& other) const { return x * other.x + y * other.y; }
  Number cross(const Vector& other) const { return x * other.y - y * other.x; }
};

template <class Number>
struct Segment {
  Vector<Number> from;
  Vector<Number> to;

  Vector<Number> at(const Number& share) const { return from + (to - from).times(share); }
};

template <class Number>
struct View;

template <>
struct View<double> {
  const Solid& solid;

  Vector<double> corner(size_t index) const { return Vector<double>::of(solid.corners[index]); }
  Vector<double> heading(size_t edge) const { return Vector<double>::of(solid.heading(edge)); }
};

inline constexpr double kCoverShare = 0.92;
inline constexpr size_t kSpokeCount = 16;

// Unit vectors that go round clockwise from (0, 1).
inline const std::array<Point, kSpokeCount> kSpokes = [] {
  std::array<Point, kSpokeCount> spokes;
  for (size_t i = 0; i < kSpokeCount; ++i) spokes[i] = direction(90 - 360.0 * double(i) / kSpokeCount);
  return spokes;
}();

template <class Number>
Segment<Number> edge_of(const View<Number>& view, size_t edge) {
  return {view.corner(edge), view.corner(view.solid.next[edge])};
}

// The point must be farther from the boundary than the error of the arithmetic.
template <class Number>
bool holds(const View<Number>& view, const Vector<Number>& point, double error) {
  bool inside = view.solid.outside;
  const Point near = point.rounded();
  view.solid.edges.each(Box{near, {kInfinity, near.y}}.grown(error), [&](size_t edge) {
    const auto [a, b] = edge_of(view, edge);
    if ((a.y > point.y) != (b.y > point.y) && ((b - a).cross(point - a) > 0) == (b.y > a.y)) inside = !inside;
  });
  return inside;
}

// Whether test(edge) holds for an edge of `solid` that may be within `reach` of the given edge of `own`.
template <class Test>
bool any_edge_near(const Solid& own, size_t own_edge, const Solid& solid, double reach, Test&& test) {
  const Point a = own.corners[own_edge];
  const Point b = own.corners[own.next[own_edge]];
  return solid.edges.any(box_of(a, b).grown(reach), [&](size_t edge) {
    return solid.near_line(edge, a, b, reach) &&
           own.near_line(own_edge, solid.corners[edge], solid.corners[solid.next[edge]], reach) && test(edge);
  });
}

template <class Number>
class OverlapFinder {
 public:
  OverlapFinder(const View<Number>& own, const View<Number>& other, double depth)
      : own_(own), other_(other), depth_(depth), error_(own.solid.error + other.solid.error) {}

  // Tries the probes of `own`.
  std::optional<Point> find() const {
    const Solid& own = own_.solid;
    const Solid& other = other_.solid;
    const double reach = depth_ + 2 * error_;
    std::optional<Point> found;
    size_t clear_corner = own.corners.size();  // Known to lie outside the other solid.
    own.edges.any(other.outside ? own.edges.bounds() : other.edges.bounds().grown(reach), [&](size_t edge) {
      if (!any_edge_near(own, edge, other, reach, [](size_t) { return true; }) &&
          (edge == clear_corner || !holds(View<double>{other}, View<double>{own}.corner(edge), 0))) {
        clear_corner = own.next[edge];
        return false;
      }
      found = try_edge(edge);
      return found.has_value();
    });
    return found;
  }

 private:
  using Span = std::pair<Number, Number>;

  std::optional<Point> try_edge(size_t edge) const {
    const auto [from, to] = edge_of(own_, edge);
    const Vector<Number> ahead = own_.heading(edge).times(Number(depth_));
    const Vector<Number> onward = own_.heading(own_.solid.next[edge]);
    Vector<Number> spoke{-ahead.y, ahead.x};
    std::optional<Point> found = try_probe({from + spoke, to + spoke});
    for (size_t i = 1; !found && i <= kSpokeCount / 2 && spoke.dot(onward) <= 0; ++i) {
      const Vector<Number> last = std::exchange(spoke, ahead.turned(Vector<Number>::of(kSpokes[i])));
      found = try_probe({to + last, to + spoke});
    }
    return found;
  }

  std::optional<Point> try_probe(const Segment<Number>& probe) const {
    for (const Segment<Number>& stretch : deep_stretches(other_, probe)) {
      const std::vector<Segment<Number>> in_both = deep_stretches(own_, stretch);
      if (!in_both.empty()) return in_both.front().at(Number(0.5)).rounded();
    }
    return std::nullopt;
  }

  // The stretches of the probe that lie in the solid and in none of its covers.
  std::vector<Segment<Number>> deep_stretches(const View<Number>& view, const Segment<Number>& probe) const {
    const Point a = probe.from.rounded();
    const Point b = probe.to.rounded();
    const double reach = depth_ + 2 * error_;
    std::vector<Span> covered;
    view.solid.edges.each(box_of(a, b).grown(reach), [&](size_t edge) {
      if (!view.solid.near_line(edge, a, b, reach)) return;
      if (std::optional<Span> span = span_in_cover(view, edge, probe)) covered.push_back(std::move(*span));
    });
    std::sort(covered.begin(), covered.end());

    std::vector<Segment<Number>> stretches;
    Number start(0);
    const auto keep_up_to = [&](const Number& stop) {
      if (start < stop && holds(view, probe.at((start + stop) / 2), 2 * error_)) {
        stretches.push_back({probe.at(start), probe.at(stop)});
      }
    };
    for (const auto& [low, high] : covered) {
      keep_up_to(low);
      start = std::max(start, high);
    }
    keep_up_to(Number(1));
    return stretches;
  }

  std::optional<Span> span_in_cover(const View<Number>& view, size_t edge, const Segment<Number>& probe) const {
    const auto [from, to] = edge_of(view, edge);
    const Vector<Number> heading = view.heading(edge);
    const Number radius(kCoverShare * depth_);
    Span span{Number(0), Number(1)};
    for (const Point spoke : kSpokes) {
      const Vector<Number> normal = heading.turned(Vector<Number>::of(spoke));
      const Vector<Number>& end = spoke.x > 0 ? to : from;
      const Number first = normal.dot(probe.from - end) - radius;
      const Number last = normal.dot(probe.to - end) - radius;
      if (first > 0 && last > 0) return std::nullopt;
      if (first > 0) span.first = std::max(span.first, Number(first / (first - last)));
      if (last > 0) span.second = std::min(span.second, Number(first / (first - last)));
    }
    return span.first <= span.second ? std::optional(span) : std::nullopt;
  }

  const View<Number>& own_;
  const View<Number>& other_;
  double depth_;
  double error_;
};

// Finds a point if one lies `depth` deep in both solids. What it finds is kCoverShare times that deep.
template <class Number>
std::optional<Point> overlap(const View<Number>& a, const View<Number>& b, double depth) {
  const std::optional<Point> found = OverlapFinder<Number>(a, b, depth).find();
  return found ? found : OverlapFinder<Number>(b, a, depth).find();
}

template <class Number>
std::optional<Point> point_nearer_than(const Segment<Number>& e, const Segment<Number>& f, const Number& gap) {
  const Vector<Number> along = f.to - f.from;
  const Number squared = along.dot(along);
  for (const Vector<Number>& end : {e.from, e.to}) {
    const Number reach = along.dot(end - f.from);
    const Vector<Number> away = end - (reach <= 0 ? f.from : reach >= squared ? f.to : f.at(reach / squared));
    if (away.dot(away) < gap * gap) return end.rounded();
  }
  const Number first = along.cross(e.from - f.from);
  const Number last = along.cross(e.to - f.from);
  if ((first > 0) == (last > 0)) return std::nullopt;
  const Vector<Number> crossing = e.at(first / (first - last));
  const Number reach = along.dot(crossing - f.from);
  return reach >= 0 && reach <= squared ? std::optional(crossing.rounded()) : std::nullopt;
}

// A point of one boundary that is nearer than `gap` to the other.
template <class Number>
std::optional<Point> nearness(const View<Number>& a, const View<Number>& b, double gap) {
  const double reach = gap * (1 + 0x1p-40) + 2 * (a.solid.error + b.solid.error);
  std::optional<Point> found;
  a.solid.edges.any(b.solid.edges.bounds().grown(reach), [&](size_t own) {
    return any_edge_near(a.solid, own, b.solid, reach, [&](size_t other) {
      found = point_nearer_than(edge_of(a, own), edge_of(b, other), Number(gap));
      if (!found) found = point_nearer_than(edge_of(b, other), edge_of(a, own), Number(gap));
      return found.has_value();
    });
  });
  return found;
}

// The same two questions in rational arithmetic.
std::optional<Point> exact_overlap(const Solid& a, const Solid& b, double depth);
std::optional<Point> exact_nearness(const Solid& a, const Solid& b, double gap);

}  // namespace snug::check
