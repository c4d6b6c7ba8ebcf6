#include "prove/restrict/silhouettes.h"

#include "geometry/half_planes.h"
#include "geometry/minkowski.h"
#include "geometry/offset.h"
#include "geometry/range_intersection.h"
#include "geometry/set_operations.h"
#include "geometry/simplify.h"

namespace snug {
namespace {

// About 16 MB. An entry costs as much as kEntrySize vertices more.
constexpr size_t kMostKeptVertices = 1'000'000;
constexpr size_t kEntrySize = 24;
// More ranges than this count as the one that spans them.
constexpr size_t kMostRanges = 4;
// Keeps the arcs of a gap to about two thousand segments a turn.
constexpr double kFinestArc = 1e-6;

// This also covers the rounding of the angle.
RoundedRegion turned(const RoundedRegion& shape, double angle) {
  return {rotated(shape.region, angle), shape.moved + least_separation(bounds(shape.region))};
}

double first_angle(const Hypothesis& hypothesis, Body body) {
  return std::remainder(span_of(hypothesis.turns[body.copy()].angles).low, 360.0);
}

double least_support(const Ring& hull, Point normal, AngleRange range) {
  double least = std::min(support(hull, unrotated(normal, direction(range.low))),
                          support(hull, unrotated(normal, direction(range.high))));
  if (range.width() == 0) return least;
  // Between the ends, the support is least where an edge faces the normal.
  const Point middle = unrotated(normal, direction(range.middle()));
  const double widest_chord =
      range.width() >= 360 ? kInfinity : 2 * std::sin(radians(range.width()) / 4) + 16 * kEpsilon;
  for_each_edge(hull, [&](Point a, Point b) {
    const Point outward = -left_normal(unit(b - a));
    if (distance(outward, middle) <= widest_chord) least = std::min(least, dot(outward, a));
  });
  return least;
}

}  // namespace

template <class Map, class Make>
const RoundedRegion& Silhouettes::cached(Map& map, const typename Map::key_type& key, Make make) {
  if (const auto found = map.find(key); found != map.end()) return found->second;
  const RoundedRegion& made = map.emplace(key, make()).first->second;
  kept_ += vertex_count(made.region) + kEntrySize;
  work_ += vertex_count(made.region);
  return made;
}

Silhouettes::Key Silhouettes::key_of(const Hypothesis& hypothesis, Body body, double clearance) const {
  const Turn& turn = hypothesis.turns[body.copy()];
  Key key{scene_.part_of(body.copy()), turn.flip, clearance, precision_.error(hypothesis, body)};
  const AngleRange span = span_of(turn.angles);
  if (turn.angles.ranges.size() > kMostRanges) {
    key.ranges.emplace_back(0, span.width());
  } else {
    for (const AngleRange range : turn.angles.ranges)
      key.ranges.emplace_back(range.low - span.low, range.high - span.low);
  }
  return key;
}

const RoundedRegion& Silhouettes::outline(Copy copy, const Key& key, bool flip) {
  return cached(outlines_, {key.part, flip ? Flip::yes : Flip::no, key.clearance, key.error}, [&] {
    Rounding rounding;
    const Region whole = rounded(scene_.form(copy, flip).outline, Fill::positive, rounding);
    const Region coarse = simplified(whole, key.error / 2, Approximation::inner, rounding);
    const double arc_error = std::max(key.error / 2, kFinestArc * key.clearance);
    Region grown = offset(coarse, key.clearance - precision_.margin(), arc_error, Approximation::inner, rounding);
    return RoundedRegion{std::move(grown), rounding.moved};
  });
}

const RoundedRegion& Silhouettes::silhouette(Copy copy, const Key& key) {
  return cached(silhouettes_, key, [&] {
    Rounding rounding;
    Combination common(SetOperation::intersection, rounding);
    for (const bool flip : {false, true}) {
      if (key.flip == (flip ? Flip::no : Flip::yes)) continue;
      const RoundedRegion& part = outline(copy, key, flip);
      rounding.moved += part.moved;
      for (const auto& [from, to] : key.ranges)
        common.add(range_intersection(part.region, from, to, key.error / 2, rounding));
    }
    Region coarse = simplified(common.take(), key.error, Approximation::inner, rounding);
    return RoundedRegion{std::move(coarse), rounding.moved};
  });
}

const RoundedRegion& Silhouettes::standing(size_t obstacle, double error) {
  return cached(obstacles_, {obstacle, error}, [&] {
    Rounding rounding;
    const Obstacle& which = scene_.obstacles()[obstacle];
    const Region whole = which.is_outside ? complement(rounded(scene_.container().region({}), Fill::positive, rounding))
                                          : rounded(which.form.outline, Fill::positive, rounding);
    Region coarse = simplified(whole, error, Approximation::inner, rounding);
    return RoundedRegion{std::move(coarse), rounding.moved};
  });
}

RoundedRegion Silhouettes::sum_with_reflected(const RoundedRegion& fixed, Copy copy, const Key& key, double angle) {
  RoundedRegion moving = turned(silhouette(copy, key), angle);
  Rounding rounding{0, fixed.moved + moving.moved};
  Region sum = minkowski_sum(fixed.region, scaled(std::move(moving.region), -1), rounding);
  work_ += 2 * vertex_count(sum);
  return {std::move(sum), rounding.moved};
}

void Silhouettes::trim() {
  if (kept_ <= kMostKeptVertices) return;
  for (auto* map : {&outlines_, &silhouettes_}) map->clear();
  obstacles_.clear();
  no_fits_.clear();
  kept_ = 0;
}

RoundedRegion Silhouettes::no_fit_of_obstacle(const Hypothesis& hypothesis, size_t obstacle, Body body) {
  trim();
  const Key key = key_of(hypothesis, body, scene_.obstacles()[obstacle].gap);
  const double start = first_angle(hypothesis, body);
  // No part's key is without an error, so this one can stand for the obstacle.
  return cached(no_fits_, {start, Key{obstacle}, key},
                [&] { return sum_with_reflected(standing(obstacle, key.error), body.copy(), key, start); });
}

RoundedRegion Silhouettes::no_fit(const Hypothesis& hypothesis, Body first, Body second) {
  trim();
  const auto start = [&](Body body) { return first_angle(hypothesis, body); };
  const Key fixed = key_of(hypothesis, first, scene_.gap().parts / 2);
  const Key moving = key_of(hypothesis, second, scene_.gap().parts / 2);
  const double between = std::remainder(start(second) - start(first), 360.0);
  const auto make = [&] { return sum_with_reflected(silhouette(first.copy(), fixed), second.copy(), moving, between); };
  return turned(cached(no_fits_, {between, fixed, moving}, make), start(first));
}

double Silhouettes::least_reach(const Hypothesis& hypothesis, Body body, Point normal) const {
  const Turn& turn = hypothesis.turns[body.copy()];
  double least = kInfinity;
  for (const bool flip : {false, true}) {
    if (turn.flip == (flip ? Flip::no : Flip::yes)) continue;
    for (const AngleRange range : turn.angles.ranges) {
      least = std::min(least, least_support(scene_.form(body.copy(), flip).hull, normal, range));
    }
  }
  return least;
}

}  // namespace snug
