#include "prove/cores/growth.h"

#include <optional>

#include "geometry/convex_tiles.h"
#include "geometry/discs.h"
#include "geometry/half_planes.h"
#include "geometry/hull.h"

namespace snug::cores {
namespace {

constexpr size_t kMostSeeds = 128;
constexpr double kSamplesByLength = 128;

struct Edge {
  Point from;
  Point to;
};

HalfPlane left_of(Point from, Point to) {
  const Point normal = -left_normal(unit(to - from));
  return {normal, dot(normal, from)};
}

Ring cut(const Ring& ring, const HalfPlane& plane) {
  Ring kept;
  if (ring.empty()) return kept;
  for_each_edge(ring, [&](Point a, Point b) {
    const double at_a = dot(plane.normal, a) - plane.offset;
    const double at_b = dot(plane.normal, b) - plane.offset;
    if ((at_a > 0) != (at_b > 0)) kept.push_back(a + at_a / (at_a - at_b) * (b - a));
    if (at_b <= 0) kept.push_back(b);
  });
  return kept;
}

// What lies deeper than `noise` within all the planes.
std::optional<Edge> within(Edge edge, const std::vector<HalfPlane>& planes, double noise) {
  for (auto plane = planes.rbegin(); plane != planes.rend(); ++plane) {
    const double at_from = dot(plane->normal, edge.from) - plane->offset + noise;
    const double at_to = dot(plane->normal, edge.to) - plane->offset + noise;
    if (at_from >= 0 && at_to >= 0) return std::nullopt;
    if (at_from > 0 || at_to > 0)
      (at_from > 0 ? edge.from : edge.to) = edge.from + at_from / (at_from - at_to) * (edge.to - edge.from);
  }
  return edge;
}

std::vector<HalfPlane> planes_of(const Ring& convex) {
  std::vector<HalfPlane> planes;
  for_each_edge(convex, [&](Point a, Point b) { planes.push_back(left_of(a, b)); });
  return planes;
}

// Starts from the hull, and cuts off each edge that reaches into what is left, the nearest to the seed first.
Ring core_around(Point seed, const std::vector<Edge>& edges, Ring core, double noise) {
  std::vector<std::pair<double, const Edge*>> nearest_first;
  nearest_first.reserve(edges.size());
  for (const Edge& edge : edges)
    nearest_first.emplace_back(distance(seed, nearest_on_segment(seed, edge.from, edge.to)), &edge);
  std::ranges::sort(nearest_first);
  std::vector<HalfPlane> planes = planes_of(core);
  for (const auto& [away, edge] : nearest_first) {
    const std::optional<Edge> rest = within(*edge, planes, noise);
    if (!rest) continue;
    HalfPlane plane = left_of(edge->from, edge->to);
    Ring kept = dot(plane.normal, seed) < plane.offset - noise ? cut(core, plane) : Ring{};
    const Point foot = nearest_on_segment(seed, rest->from, rest->to);
    const Point outward = unit(foot - seed);
    const HalfPlane across{outward, std::min(dot(outward, rest->from), dot(outward, rest->to))};
    if (Ring other = cut(core, across); kept.empty() || (!other.empty() && area(other) > 1.001 * area(kept))) {
      kept = std::move(other);
      plane = across;
    }
    core = std::move(kept);
    planes.push_back(plane);
  }
  return core;
}

double beyond(const std::vector<HalfPlane>& planes, Point point) {
  double most = 0;
  for (const HalfPlane& plane : planes) most = std::max(most, dot(plane.normal, point) - plane.offset);
  return most;
}

// Greedily, each that brings the union nearest to the samples.
std::vector<Ring> choose(const std::vector<Ring>& candidates, const Ring& samples, double size, double noise) {
  std::vector<std::vector<double>> distances;
  for (const Ring& candidate : candidates) {
    const std::vector<HalfPlane> planes = planes_of(candidate);
    std::vector<double>& row = distances.emplace_back();
    for (const Point sample : samples) row.push_back(std::sqrt(std::max(noise, beyond(planes, sample))));
  }
  std::vector<Ring> chosen;
  for (std::vector<double> nearest(samples.size(), std::sqrt(size));;) {
    std::pair<double, size_t> best{0, 0};
    for (size_t index = 0; index < candidates.size(); ++index) {
      double gain = 0;
      for (size_t i = 0; i < samples.size(); ++i) gain += std::max(0.0, nearest[i] - distances[index][i]);
      best = std::max(best, {gain, index});
    }
    if (best.first <= std::sqrt(noise)) return chosen;
    chosen.push_back(candidates[best.second]);
    for (size_t i = 0; i < samples.size(); ++i) nearest[i] = std::min(nearest[i], distances[best.second][i]);
  }
}

std::vector<Ring> grown_cores(const Region& region, double noise, const std::function<bool(Point)>& matters) {
  std::vector<Edge> edges;
  std::vector<Edge> wanted;
  double total = 0;
  for_each_edge(region, [&](Point a, Point b) {
    if (distance(a, b) == 0) return;
    edges.push_back({a, b});
    if (!matters(0.5 * (a + b))) return;
    wanted.push_back({a, b});
    total += distance(a, b);
  });
  const Ring hull = clean_hull(convex_hull(region), noise);
  const double size = bounds(region).diagonal();
  const Boundary boundary(region);
  Ring samples;
  std::vector<Ring> candidates;
  const auto grow = [&](const Disc& disc) {
    if (disc.radius < 8 * noise || hull.empty()) return;
    Ring core = clean_hull(core_around(disc.centre, edges, hull, noise), noise);
    if (!core.empty()) candidates.push_back(std::move(core));
  };
  for (size_t index = 0; index < wanted.size(); ++index) {
    const auto [from, to] = wanted[index];
    const double count = std::ceil(kSamplesByLength * distance(from, to) / total);
    for (size_t i = 0; double(i) < count; ++i) samples.push_back(from + (double(i) + 0.5) / count * (to - from));
    if (index % (1 + wanted.size() / kMostSeeds) == 0)
      grow(disc_touching(boundary, 0.5 * (from + to), left_normal(unit(to - from)), size));
  }
  return choose(candidates, samples, size, 4 * noise);
}

}  // namespace

Ring clean_hull(const Ring& points, double noise) {
  Ring hull = convex_hull(points);
  for (size_t at = 0, sound = 0; sound < hull.size() && hull.size() >= 3; at %= hull.size()) {
    const Point before = hull[(at + hull.size() - 1) % hull.size()];
    const Point after = hull[(at + 1) % hull.size()];
    if (cross(hull[at] - before, after - before) > noise * distance(before, after)) {
      ++sound;
      ++at;
    } else {
      hull.erase(hull.begin() + static_cast<ptrdiff_t>(at));
      sound = 0;
    }
  }
  return hull.size() < 3 ? Ring{} : hull;
}

std::vector<Ring> convex_cores(const Region& region, double inset, const std::function<bool(Point)>& matters) {
  const double noise = inset / 16;
  const Point origin = bounds(region).centre();
  const std::vector<Ring> tiles = convex_tiles(region);
  std::vector<Ring> cores;
  if (tiles.size() > 1)
    cores = grown_cores(translated(region, -origin), noise, [&](Point point) { return matters(point + origin); });
  std::vector<std::vector<HalfPlane>> grown;
  grown.reserve(cores.size());
  for (const Ring& core : cores) grown.push_back(planes_of(core));
  for (const Ring& given : tiles) {
    const Ring tile = clean_hull(translated({{given}}, -origin).rings[0], noise);
    const auto holds = [&](const std::vector<HalfPlane>& planes) {
      return std::ranges::all_of(tile, [&](Point point) { return beyond(planes, point) < inset; });
    };
    if (std::ranges::any_of(given, matters) && !tile.empty() && std::ranges::none_of(grown, holds))
      cores.push_back(tile);
  }
  for (Ring& core : cores) {
    for (const HalfPlane& plane : planes_of(core)) core = cut(core, {plane.normal, plane.offset - inset});
    for (Point& point : core) point = point + origin;
  }
  return cores;
}

}  // namespace snug::cores
