#include "prove/cores/convex.h"

namespace snug::cores {
namespace {

// In degrees. The checker takes each corner's cone as a little wider than it is, and this is wider still.
constexpr double kConePadding = 1e-9;

Seat seen_from(const Seat& own, const Seat& other) {
  return {unrotated(other.at - own.at, own.turn), unrotated(other.turn, own.turn), other.angle - own.angle};
}

}  // namespace

Seat seat_within(const Cone& turns, Point at, Point rotation) {
  if (turns.range.width() == 0 || length(rotation) < 1e-9) return {at, turns.low, turns.range.low};
  double angle = angle_of(rotation);
  angle += 360 * std::round((turns.range.middle() - angle) / 360);
  if (angle >= turns.range.high) return {at, turns.high, turns.range.high};
  return angle > turns.range.low ? Seat{at, unit(rotation), angle} : Seat{at, turns.low, turns.range.low};
}

Convex::Convex(const Ring& ring, Point pivot, double unit, bool mirrored) {
  Ring given = ring;
  if (mirrored) {
    for (Point& point : given) point.x = -point.x;
    std::ranges::reverse(given);
    pivot.x = -pivot.x;
  }
  for (size_t i = 0; i < given.size(); ++i) {
    corners_.push_back((1 / unit) * (given[i] - pivot));
    normals_.push_back(-left_normal(snug::unit(given[(i + 1) % given.size()] - given[i])));
    const double angle = angle_of(normals_.back());
    angles_.push_back(i == 0 ? angle : angle + 360 * std::round((angles_.back() + 90 - angle) / 360));
  }
  centre_ = bounds(corners_).centre();
  for (const Point corner : corners_) radius_ = std::max(radius_, distance(corner, centre_));
}

Point Convex::middle() const {
  Point sum;
  for (const Point corner : corners_) sum = sum + corner;
  return (1 / static_cast<double>(corners_.size())) * sum;
}

size_t Convex::first_edge_from(double angle) const {
  angle -= 360 * std::floor((angle - angles_[0]) / 360);
  const auto found = static_cast<size_t>(std::ranges::lower_bound(angles_, angle) - angles_.begin());
  return found == angles_.size() ? 0 : found;
}

double Convex::reach(Point along) const {
  double most = -kInfinity;
  for (const Point corner : corners_) most = std::max(most, dot(corner, along));
  return most;
}

// As the polygon turns back, the normal moves on from corner to corner.
void Convex::list_spells(double normal, Point along, const Cone& turns, std::vector<Spell>& spells) const {
  spells.clear();
  const double first = normal - turns.range.high - kConePadding;
  const double last = normal - turns.range.low + kConePadding;
  size_t corner = first_edge_from(first);
  double lap = 360 * std::round((first + 90 - angles_[corner]) / 360);
  for (Point to = turns.high;; corner = next(corner)) {
    const bool is_last = angles_[corner] + lap > last;
    const Point from = is_last ? turns.low : unrotated(along, normals_[corner]);
    spells.push_back({corners_[corner], from, to});
    if (is_last) return;
    to = from;
    if (next(corner) == 0) lap += 360;
  }
}

double least_reach(const std::vector<Spell>& spells, Point push, Point point) {
  double least = kInfinity;
  for (const Spell& spell : spells) {
    const Point wave = unrotated(push, spell.corner - point);
    const double at_ends = std::min(dot(wave, spell.from), dot(wave, spell.to));
    const bool dips = at_ends < 0 && cross(spell.from, wave) < 0 && cross(spell.to, wave) > 0;
    least = std::min(least, dips ? -length(wave) : at_ends);
  }
  return least;
}

// Holds each edge against the other's deepest corner. False as soon as one is no deeper than `above`.
bool Convex::sinks(const Convex& other, const Seat& seen, double above, Nearness& nearness) const {
  size_t deepest = other.first_edge_from(angles_[0] + 180 - seen.angle);
  for (size_t edge = 0; edge < corners_.size(); ++edge) {
    const Point inward = unrotated(-normals_[edge], seen.turn);
    while (dot(inward, other.corners_[other.next(deepest)]) > dot(inward, other.corners_[deepest]))
      deepest = other.next(deepest);
    const double depth = dot(normals_[edge], corners_[edge] - seen.at) + dot(inward, other.corners_[deepest]);
    if (depth <= above) return false;
    nearness.depth = std::min(nearness.depth, depth);
    if (depth >= 0) continue;
    // Along a parallel edge two corners are deepest, and only one of them may face this edge.
    const size_t before = (deepest == 0 ? other.corners_.size() : deepest) - 1;
    for (const size_t index : {before, deepest, other.next(deepest)}) {
      const Point corner = seen.of(other.corners_[index]);
      const Point way = corner - nearest_on_segment(corner, corners_[edge], corners_[next(edge)]);
      nearness.squared_distance = std::min(nearness.squared_distance, dot(way, way));
    }
  }
  return true;
}

double overlap(const Convex& a, const Seat& of_a, const Convex& b, const Seat& of_b, double gap, double above) {
  const Point between = of_b.of(b.centre_) - of_a.of(a.centre_);
  const double apart = length(between);
  if (a.radius_ + b.radius_ + gap - apart <= above) return above;
  const double along = a.reach(unrotated(between, of_a.turn)) + b.reach(unrotated(-between, of_b.turn)) -
                       dot(between, of_b.at - of_a.at);
  if (along < (above - gap) * apart) return above;
  Convex::Nearness nearness;
  if (!a.sinks(b, seen_from(of_a, of_b), above - gap, nearness) ||
      !b.sinks(a, seen_from(of_b, of_a), above - gap, nearness))
    return above;
  return gap + (nearness.depth >= 0 ? nearness.depth : -std::sqrt(nearness.squared_distance));
}

}  // namespace snug::cores
