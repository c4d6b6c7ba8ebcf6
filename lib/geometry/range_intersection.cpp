#include "geometry/range_intersection.h"

#include "geometry/arc.h"
#include "geometry/set_operations.h"
#include "geometry/simplify.h"
#include "geometry/spikes.h"

namespace snug {
namespace {

// How many crossings for each vertex one sweep may be expected to cost.
constexpr double kCrossingsPerVertex = 0.5;

// A point of a ring, and whether the ring leads away from the pivot after it.
struct Station {
  Point at;
  bool outward;
};

// Splits edges where they are nearest to the pivot, so that the distance is monotone between stations.
std::vector<Station> stations_of(const Ring& ring) {
  std::vector<Station> stations;
  for_each_edge(ring, [&](Point a, Point b) {
    if (a == b) return;
    const Point foot = nearest_on_segment({}, a, b);
    stations.push_back({a, foot == a});
    if (foot != a && foot != b) stations.push_back({foot, true});
  });
  return stations;
}

std::vector<std::vector<Station>> stations_of(const Region& region) {
  std::vector<std::vector<Station>> rings;
  rings.reserve(region.rings.size());
  for (const Ring& ring : region.rings) rings.push_back(stations_of(ring));
  return rings;
}

// Where the ring leads outward the inside lies counter-clockwise of it, so that stretch cuts deepest at the last angle;
// the others do at the first. Arcs join the stretches. This chain winds around a point once if the region holds it at
// the first angle, less the number of times that it is uncovered on the way. Arcs err to their left, which only lowers
// that number.
Ring swept_chain(const std::vector<Station>& stations, double from, double to, double error) {
  const Point first = direction(from), last = direction(to);
  const double angle = radians(to - from);
  Ring chain;
  bool outward = !stations.empty() && stations.back().outward;
  for (const Station& station : stations) {
    const Point start = rotated(station.at, outward ? last : first);
    chain.push_back(start);
    if (station.outward == outward) continue;
    outward = station.outward;
    append_arc(chain, {}, start, outward ? angle : -angle, error,
               outward ? Approximation::inner : Approximation::outer);
    chain.push_back(rotated(station.at, outward ? last : first));
  }
  return chain;
}

// A circle about the pivot crosses at most as many edges as there are arcs, and an arc meets its share of those.
int halvings_for(const std::vector<std::vector<Station>>& rings, double width) {
  double arcs = 0;
  double stations = 0;
  for (const std::vector<Station>& ring : rings) {
    stations += static_cast<double>(ring.size());
    for (size_t i = 0; i < ring.size(); ++i) arcs += ring[i].outward != ring[(i + 1) % ring.size()].outward ? 1 : 0;
  }
  int halvings = 0;
  while (arcs * arcs * std::ldexp(width / 360, -halvings) > kCrossingsPerVertex * stations + 1000) ++halvings;
  return halvings;
}

}  // namespace

// With many arcs a narrow range is swept first. Each doubling is then one intersection with a turned copy, all of
// whose crossings are vertices of the result.
Region range_intersection(const Region& region, double from, double to, double error, Rounding& rounding) {
  double width = std::min(to - from, 360.0);
  from = std::remainder(from, 360.0);
  const double motion_error = least_separation(bounds(region)) / 2;
  rounding.moved += motion_error;
  if (width == 0) return rounded(rotated(region, from), Fill::positive, rounding);
  std::vector<std::vector<Station>> rings = stations_of(region);
  if (halvings_for(rings, width) > 0) {
    // Thin teeth only grow shorter with each doubling, so all would stay to the last.
    const Region blunt = without_spikes(region, error / 2);
    if (4 * vertex_count(blunt) <= 3 * vertex_count(region)) {
      rings = stations_of(simplified(blunt, error / 8, Approximation::inner, rounding));
      error *= 0.375;
    }
  }
  const int halvings = halvings_for(rings, width);
  width = std::ldexp(width, -halvings);
  const double arc_error = halvings == 0 ? error : error / 2;
  Region result{{}, region.outside};
  size_t count = 0;
  for (const std::vector<Station>& ring : rings) {
    result.rings.push_back(swept_chain(ring, from, from + width, arc_error));
    check_edge_limit(static_cast<double>(count += result.rings.back().size()));
  }
  result = rounded(result, Fill::positive, rounding);
  for (int step = 0; step < halvings; ++step, width *= 2) {
    result = simplified(result, arc_error / halvings, Approximation::inner, rounding);
    result = combined(result, SetOperation::intersection, rotated(result, width), rounding);
    rounding.moved += motion_error;
  }
  return result;
}

Region range_intersection(const Region& region, double from, double to, double error) {
  Rounding rounding;
  return range_intersection(region, from, to, error, rounding);
}

}  // namespace snug
