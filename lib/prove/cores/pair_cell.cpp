#include "prove/cores/pair_cell.h"

namespace snug::cores {
namespace {

// A shorter chord has no direction.
constexpr double kShortestChord = 1e-13;
// A normal is split first if it is so many times as wide as both turns.
constexpr double kWideNormal = 8;
// What counts as loss besides the sway of an edge: a turn's arc, the bulge over the chord, and a normal's own arc.
constexpr double kArcOfTurn = 0.04;
constexpr double kBulge = 3;
constexpr double kArcOfNormal = 0.5;

// From the first core to the second, between their farthest corners along one normal, less the gap.
Point way_at(const PairCell& cell, double angle, Point along) {
  const auto& [first, second] = cell.seats;
  return second->of(cell.cores[1]->corner_at(angle + 180 - second->angle)) -
         first->of(cell.cores[0]->corner_at(angle - first->angle)) - cell.gap * along;
}

// Of the no-fit polygon, over the chord between the normal's ends.
double bulge_of(const PairCell& cell) {
  const Cone& normal = *cell.normal;
  const Point low = way_at(cell, normal.range.low, normal.low);
  const Point chord = low - way_at(cell, normal.range.high, normal.high);
  if (length(chord) <= kShortestChord) return 0;
  const Point outward = -left_normal(unit(chord));
  const auto& [first, second] = cell.seats;
  return cell.cores[0]->reach(unrotated(outward, first->turn)) +
         cell.cores[1]->reach(unrotated(-outward, second->turn)) + cell.gap -
         dot(outward, second->at - first->at - low);
}

}  // namespace

SeatBreach breach_of(const PairCell& cell) {
  const Cone& normal = *cell.normal;
  const Point low = way_at(cell, normal.range.low, normal.low);
  const Point high = way_at(cell, normal.range.high, normal.high);
  const double chord = distance(low, high);
  return {cross(low, normal.low), cross(normal.high, high),
          chord > kShortestChord ? cross(low, high) / chord : -dot(low, unit(normal.low + normal.high))};
}

// A turn loses in step with its width and with the length of the boundary that may touch.
std::optional<size_t> loosest_turn(const PairCell& cell) {
  const AngleRange normals = cell.normal->range;
  if (normals.width() > kWideNormal * std::max(cell.turns[0]->range.width(), cell.turns[1]->range.width()))
    return std::nullopt;
  std::pair<double, size_t> loosest{0, 0};
  for (const size_t side : {0U, 1U}) {
    const AngleRange turn = cell.turns[side]->range;
    const auto corner = [&](double angle) { return cell.cores[side]->corner_at(angle + (side == 0 ? 0 : 180)); };
    const double touching = distance(corner(normals.low - turn.high), corner(normals.high - turn.low));
    const double width = radians(turn.width());
    loosest = std::max(loosest, {width * (touching / 4 + kArcOfTurn * width * cell.cores[side]->radius()), side});
  }
  const double width = radians(normals.width());
  const double loss = kBulge * bulge_of(cell) + kArcOfNormal * width * width;
  return loss >= loosest.first ? std::nullopt : std::optional(loosest.second);
}

}  // namespace snug::cores
