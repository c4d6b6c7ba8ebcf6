#include "prove/written/cell_cuts.h"

namespace snug::written {
namespace {

constexpr size_t kMostCells = 1 << 19;
constexpr int kMostPivots = 100;
// In degrees. The checker wants the push within a right angle of each normal.
constexpr double kWidestPush = 89.999;
// The checker's cones for the corners are a little wide, which costs this share of the way from a point to a corner.
constexpr double kConeNoise = 4e-11;

// The program's variables. The push is the middle normal plus a tilt times its left normal. Each side has two factors
// for its rotation, seen from its middle turn. The first side's share of the floor may differ from end to end.
enum : int { kTilt, kFactors, kShares = kFactors + 4, kFloor = kShares + 2 };

}  // namespace

CellCuts::CellCuts(const Cast& cast) : cast_(cast), decimals_(std::pow(10, 5 - std::floor(std::log10(cast.unit())))) {}

Cell& CellCuts::cell(const Conditions& conditions, const Condition& normal) {
  const Quantity pair = normal.quantity;
  const std::uint64_t flips = 2 * conditions.flipped(pair.first) + conditions.flipped(pair.second);
  const std::uint64_t key =
      mixed(normal.key + flips, conditions.turn(pair.first).key + conditions.turn(pair.second).key);
  Cell& cell = cells_[key];
  cell.key = key;
  return cell;
}

bool CellCuts::trim() {
  if (cells_.size() < kMostCells) return false;
  cells_.clear();
  return true;
}

// The arc lies within the triangle of its ends and of the point where its tangents meet.
void CellCuts::add_spell(const Spell& spell, size_t side, size_t end, Point shift) {
  const double cosine = dot(spell.from, spell.to);
  if (cosine < 0.85) {
    const Point half = unit(spell.from + spell.to);
    add_spell({spell.corner, spell.from, half}, side, end, shift);
    add_spell({spell.corner, half, spell.to}, side, end, shift);
    return;
  }
  const double sign = side == 0 ? 1 : -1;
  const int factors = kFactors + 2 * static_cast<int>(side);
  for (const Point rotation : {spell.from, spell.to, (1 / (1 + cosine)) * (spell.from + spell.to)}) {
    const Point at = unrotated(sign * rotated(spell.corner, rotation) + shift, middle_);
    const Point seen = unrotated(rotation, middle_turns_[side]);
    program_.add({{at.y, 1 - seen.x, -seen.y, -sign, side == 0 ? 0.0 : -1.0},
                  {kTilt, factors, factors + 1, kShares + static_cast<int>(end), kFloor},
                  -at.x});
    if (spell.from == spell.to) return;
  }
}

void CellCuts::start_program(const Conditions& conditions, const Condition& normal, const PairPlace& place,
                             bool sideways) {
  const Quantity pair = normal.quantity;
  middle_ = unit(normal.cone.low + normal.cone.high);
  const double most_tilt = std::tan(radians(std::min(kWidestPush - normal.width() / 2, sideways ? 90.0 : 45.0)));
  const Point apart = unrotated(place.apart, middle_);
  std::array<Variable, kFloor + 1> variables;
  variables[kTilt] = {-most_tilt, most_tilt, apart.y};
  const double large = 8 * (1 + std::min(most_tilt, 100.0));
  for (const size_t side : {0U, 1U}) {
    const Condition& turn = conditions.turn(side == 0 ? pair.first : pair.second);
    const bool is_wide = turn.width() > 170;
    middle_turns_[side] = is_wide ? direction(turn.range().middle()) : unit(turn.cone.low + turn.cone.high);
    // A target on the rim of what the turn allows would give a cut of no use anywhere else.
    const Point inner{is_wide ? 0 : (1 + dot(turn.cone.low, middle_turns_[side])) / 2, 0};
    const Point seen = unrotated(place.rotations[side], middle_turns_[side]);
    const Point target = seen + 0.1 * (inner - seen);
    const double most = turn.width() == 0 ? 0 : large;
    variables[kFactors + 2 * side] = {-most, most, 1 - target.x};
    variables[kFactors + 2 * side + 1] = {-most, most, -target.y};
  }
  const double huge = (2 + most_tilt) * (8 * cast_.far() + 64);
  variables[kShares] = variables[kShares + 1] = {-huge, huge, 0};
  variables[kFloor] = {-huge, huge, -1};
  program_.reset(variables, DenseSimplex::Ranges::enforced);
}

std::optional<CellCut> CellCuts::make(const Conditions& conditions, const Condition& normal, const PairPlace& place,
                                      bool sideways) {
  ++made;
  start_program(conditions, normal, place, sideways);
  const Quantity pair = normal.quantity;
  const double gap = cast_.gap(pair.second);
  const AngleRange range = normal.range();
  const Point ends[] = {normal.cone.low, normal.cone.high};
  for (const size_t end : {0U, 1U}) {
    const double angle = end == 0 ? range.low : range.high;
    conditions.first_core(pair).list_spells(angle, ends[end], conditions.turn(pair.first).cone, spells_[0][end]);
    conditions.second_core(pair).list_spells(angle + 180, -ends[end], conditions.turn(pair.second).cone,
                                             spells_[1][end]);
    for (const Spell& spell : spells_[0][end]) add_spell(spell, 0, end, {});
    for (const Spell& spell : spells_[1][end]) add_spell(spell, 1, end, gap * ends[end]);
  }
  program_.solve(kInfinity, kMostPivots);
  const double* found = program_.point();
  if (!std::all_of(found, found + kFloor, [](double value) { return std::abs(value) < 1e12; })) return std::nullopt;

  CellCut cut;
  cut.angle = std::round((range.middle() + degrees(std::atan(found[kTilt]))) * 1e9) / 1e9;
  cut.angle = std::clamp(cut.angle, range.high - kWidestPush, range.low + kWidestPush);
  cut.push = direction(cut.angle);
  const Point push = rotated({1, found[kTilt]}, middle_);
  double noise = cast_.actors()[pair.first].noise + cast_.actors()[pair.second].noise;
  for (const size_t side : {0U, 1U}) {
    const Point factors = rotated({found[kFactors + 2 * side], found[kFactors + 2 * side + 1]}, middle_turns_[side]);
    // Short decimals keep the file small.
    const Point point = ((side == 0 ? 1 : -1) * cast_.unit() * decimals_ / dot(push, push)) * unrotated(push, factors);
    cut.points[side] = (1 / cast_.unit()) * Point{std::round(point.x) / decimals_, std::round(point.y) / decimals_};
    const Convex& core = side == 0 ? conditions.first_core(pair) : conditions.second_core(pair);
    noise += kConeNoise * (distance(cut.points[side], core.centre()) + core.radius());
  }
  const auto least_at = [&](size_t end) {
    return least_reach(spells_[0][end], cut.push, cut.points[0]) +
           least_reach(spells_[1][end], -cut.push, cut.points[1]) + gap * dot(cut.push, ends[end]);
  };
  cut.floor = std::min(least_at(0), least_at(1)) - noise;
  return cut;
}

}  // namespace snug::written
