#include "geometry/offset.h"

#include "geometry/arc.h"
#include "geometry/set_operations.h"

namespace snug {
namespace {

// The ring, plus a rectangle on each edge and a wedge at each convex corner, as one closed chain. Its winding number
// counts how many of them cover a point.
Ring covering_chain(Ring ring, double distance, double error, Approximation side) {
  ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
  if (ring.size() > 1 && ring.front() == ring.back()) ring.pop_back();
  Ring chain;
  if (ring.size() == 1) {
    chain.push_back(ring[0] + Point{distance, 0});
    append_arc(chain, ring[0], {distance, 0}, 2 * std::numbers::pi, error, side);
    return chain;
  }
  for (size_t i = 0; i < ring.size(); ++i) {
    const Point before = ring[(i + ring.size() - 1) % ring.size()], corner = ring[i],
                after = ring[(i + 1) % ring.size()];
    const Point in = unit(corner - before), out = unit(after - corner);
    const Point first = -distance * left_normal(in), last = -distance * left_normal(out);
    const int turn = orientation(before, corner, after);
    const double sine = std::abs(cross(in, out)), cosine = dot(in, out);
    if (turn < 0 && cosine > 0 &&
        distance * sine <= std::min(snug::distance(before, corner), snug::distance(corner, after)) / 2) {
      // Both rectangles cover the kite that this short cut leaves out.
      chain.push_back(corner + (1 / (1 + cosine)) * (first + last));
    } else if (turn < 0) {
      chain.insert(chain.end(), {corner + first, corner, corner + last});
    } else if (turn > 0 || cosine < 0) {
      // Tangents go on in line with the edges.
      if (side == Approximation::inner || sine == 0) chain.push_back(corner + first);
      append_arc(chain, corner, first, std::atan2(sine, cosine), error, side);
      if (side == Approximation::inner) chain.push_back(corner + last);
    }
  }
  return chain;
}

Region grown_at_once(const Region& region, double distance, double error, Approximation side, Rounding& rounding) {
  Region chains{{}, region.outside};
  size_t count = 0;
  for (const Ring& ring : region.rings) {
    chains.rings.push_back(covering_chain(ring, distance, error, side));
    check_edge_limit(static_cast<double>(count += chains.rings.back().size()));
  }
  rounding.moved += least_separation(bounds(chains)) / 2;
  return rounded(chains, Fill::positive, rounding);
}

// The loop at a reflex corner runs past about as many edges as its length spans, and may cross all their loops.
bool is_crowded(const Region& region, double distance) {
  constexpr double kMostCrossingsPerVertex = 4;
  constexpr double kFewCrossings = 2e4;
  double turning = 0;
  for (const Ring& ring : region.rings) {
    for (size_t i = 2; i < ring.size(); ++i) {
      const Point in = ring[i - 1] - ring[i - 2], out = ring[i] - ring[i - 1];
      if (cross(in, out) < 0) turning += std::atan2(-cross(in, out), dot(in, out));
    }
  }
  const auto count = static_cast<double>(vertex_count(region));
  return turning * distance * count > (kMostCrossingsPerVertex * count + kFewCrossings) * perimeter(region);
}

}  // namespace

// A rough boundary is first smoothed by a part of the distance, since two offsets in a row make one by their sum.
Region offset(const Region& region, double distance, double error, Approximation side, Rounding& rounding) {
  if (distance < 0) return complement(offset(complement(region), -distance, error, opposite(side), rounding));
  if (distance == 0) return rounded(region, Fill::positive, rounding);
  if (is_crowded(region, distance)) {
    const Region smoother = offset(region, distance / 4, error / 2, side, rounding);
    return grown_at_once(smoother, distance - distance / 4, error / 2, side, rounding);
  }
  return grown_at_once(region, distance, error, side, rounding);
}

Region offset(const Region& region, double distance, double error, Approximation side) {
  Rounding rounding;
  return offset(region, distance, error, side, rounding);
}

}  // namespace snug
