#include "prove/cores/cell_cuts.h"

namespace snug::cores {
namespace {

constexpr size_t kMostCells = 1 << 17;
constexpr int kMostPivots = 100;
// In degrees. The checker wants the push within a right angle of each normal.
constexpr double kWidestPush = 89.999;
// The checker's cones for the corners are a little wide, which costs this share of the way from a point to a corner.
constexpr double kConeNoise = 4e-11;
// A cell gets so many tries, and one that fails counts twice.
constexpr int kMostTries = 12;
// In degrees. A cut that stands for one side of the normal's cone leans so far towards it, and in a narrow cone the
// middle gets a try as well.
constexpr double kLean = 60;
constexpr double kNarrowNormal = 4;
// The cosine of the longest arc that one triangle may stand for.
constexpr double kLongestArc = 0.85;
constexpr double kTargetInward = 0.1;
// In reaches of a core: how far out a cut's point may lie, and at most how much farther, one for each degree of turn.
constexpr double kLever = 8;
constexpr double kFurtherLever = 20;

// The program's variables. The push is the middle one plus a tilt times its left normal. Each side has two factors
// for its rotation, seen from its middle turn. The first side's share of the floor may differ from end to end.
enum : int { kTilt, kFactors, kShares = kFactors + 4, kFloor = kShares + 2 };

}  // namespace

const CellCut* CellCuts::Kept::most_broken(const PairPlace& place, double leeway) const {
  const CellCut* best = nullptr;
  for (const CellCut& cut : cuts) {
    if (const double breach = place.breach(cut); breach > leeway) {
      leeway = breach;
      best = &cut;
    }
  }
  return best;
}

size_t CellCuts::Hash::operator()(const Name& name) const {
  std::uint64_t hash =
      mixed(std::bit_cast<std::uintptr_t>(name.cores[0]) << 20U, std::bit_cast<std::uintptr_t>(name.cores[1]));
  for (const AngleRange range : name.ranges) hash = mixed(hash, range.low + std::numbers::pi * range.high);
  return hash;
}

CellCuts::CellCuts(double unit, double far)
    : unit_(unit), far_(far), decimals_(std::pow(10, 5 - std::floor(std::log10(unit)))) {}

CellCuts::Kept& CellCuts::kept(const PairCell& cell) {
  return cells_[{cell.cores, {cell.normal->range, cell.turns[0]->range, cell.turns[1]->range}, cell.gap}];
}

void CellCuts::trim() {
  if (cells_.size() >= kMostCells) cells_.clear();
}

const CellCut* CellCuts::fresh(Kept& kept, const PairCell& cell, const PairPlace& place, double leeway) {
  if (kept.tries >= kMostTries) return nullptr;
  const SeatBreach breach = breach_of(cell);
  if (breach.most() <= leeway) return nullptr;
  const auto cuts_off = [&](const std::optional<CellCut>& cut) { return cut && place.breach(*cut) > leeway; };
  // The program's push is not of unit length, so it may only choose within a right angle.
  const AngleRange normals = cell.normal->range;
  const auto make_towards = [&](double angle) {
    return make(cell, place,
                {std::max(angle - 45, normals.high - kWidestPush), std::min(angle + 45, normals.low + kWidestPush)});
  };
  const double lean =
      breach.of_chord == breach.most() ? 0 : (breach.of_low > breach.of_high ? 1 : -1) * (kLean - normals.width() / 2);
  std::optional<CellCut> cut = make_towards(normals.middle() + lean);
  if (lean != 0 && !cuts_off(cut) && normals.width() < kNarrowNormal) cut = make_towards(normals.middle());
  kept.tries += cuts_off(cut) ? 1 : 2;
  return cuts_off(cut) ? &kept.cuts.emplace_back(*cut) : nullptr;
}

// The arc lies within the triangle of its ends and of the point where its tangents meet.
void CellCuts::add_spell(const Spell& spell, size_t side, size_t end, Point shift) {
  const double cosine = dot(spell.from, spell.to);
  if (cosine < kLongestArc) {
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

void CellCuts::start_program(const PairCell& cell, const PairPlace& place, AngleRange pushes) {
  middle_ = direction(pushes.middle());
  const double most_tilt = std::tan(radians(pushes.width() / 2));
  const Point apart = unrotated(place.apart, middle_);
  std::array<Variable, kFloor + 1> variables;
  variables[kTilt] = {-most_tilt, most_tilt, apart.y};
  for (const size_t side : {0U, 1U}) {
    const Cone& turn = *cell.turns[side];
    const bool is_wide = turn.range.width() > 170;
    middle_turns_[side] = is_wide ? direction(turn.range.middle()) : unit(turn.low + turn.high);
    // A target on the rim of what the turn allows would give a cut of no use anywhere else.
    const Point inner{is_wide ? 0 : (1 + dot(turn.low, middle_turns_[side])) / 2, 0};
    const Point seen = unrotated(place.rotations[side], middle_turns_[side]);
    const Point target = seen + kTargetInward * (inner - seen);
    // Large factors would let a relaxation slip past the cut by the little that its rotation may leave the cone.
    const double most = turn.range.width() == 0 ? 0
                                                : (kLever + std::min(kFurtherLever, turn.range.width())) *
                                                      (length(cell.cores[side]->centre()) + cell.cores[side]->radius());
    variables[kFactors + 2 * side] = {-most, most, 1 - target.x};
    variables[kFactors + 2 * side + 1] = {-most, most, -target.y};
  }
  const double huge = (2 + most_tilt) * (8 * far_ + 64);
  variables[kShares] = variables[kShares + 1] = {-huge, huge, 0};
  variables[kFloor] = {-huge, huge, -1};
  program_.reset(variables, DenseSimplex::Ranges::enforced);
}

// A small linear program proposes the cut that the place breaks most, and its floor is then found exactly.
std::optional<CellCut> CellCuts::make(const PairCell& cell, const PairPlace& place, AngleRange pushes) {
  ++attempts_;
  start_program(cell, place, pushes);
  const double gap = cell.gap;
  const AngleRange range = cell.normal->range;
  const Point ends[] = {cell.normal->low, cell.normal->high};
  for (const size_t end : {0U, 1U}) {
    const double angle = end == 0 ? range.low : range.high;
    cell.cores[0]->list_spells(angle, ends[end], *cell.turns[0], spells_[0][end]);
    cell.cores[1]->list_spells(angle + 180, -ends[end], *cell.turns[1], spells_[1][end]);
    for (const Spell& spell : spells_[0][end]) add_spell(spell, 0, end, {});
    for (const Spell& spell : spells_[1][end]) add_spell(spell, 1, end, gap * ends[end]);
  }
  program_.solve(kInfinity, kMostPivots);
  const double* found = program_.point();
  if (!std::all_of(found, found + kFloor, [](double value) { return std::abs(value) < 1e12; })) return std::nullopt;

  CellCut cut;
  cut.number = attempts_;
  cut.angle = std::round((pushes.middle() + degrees(std::atan(found[kTilt]))) * 1e9) / 1e9;
  cut.angle = std::clamp(cut.angle, range.high - kWidestPush, range.low + kWidestPush);
  cut.push = direction(cut.angle);
  const Point push = rotated({1, found[kTilt]}, middle_);
  double noise = 0;
  for (const size_t side : {0U, 1U}) {
    const Point factors = rotated({found[kFactors + 2 * side], found[kFactors + 2 * side + 1]}, middle_turns_[side]);
    // Short decimals keep the file small.
    const Point point = ((side == 0 ? 1 : -1) * unit_ * decimals_ / dot(push, push)) * unrotated(push, factors);
    cut.points[side] = (1 / unit_) * Point{std::round(point.x) / decimals_, std::round(point.y) / decimals_};
    const Convex& core = *cell.cores[side];
    noise += kConeNoise * (distance(cut.points[side], core.centre()) + core.radius());
  }
  const auto least_at = [&](size_t end) {
    return least_reach(spells_[0][end], cut.push, cut.points[0]) +
           least_reach(spells_[1][end], -cut.push, cut.points[1]) + gap * dot(cut.push, ends[end]);
  };
  cut.floor = std::min(least_at(0), least_at(1)) - noise;
  return cut;
}

}  // namespace snug::cores
