#include "prove/written/node_program.h"

namespace snug::written {
namespace {

using Kind = Quantity::Kind;
using Rule = Claim::Rule;

constexpr int kMostPivots = 2000;
constexpr int kMostLazyRounds = 200;
// A refutation has this much to spare, for the rounding of its weights.
constexpr double kLeastExcess = 1e-12;
constexpr double kWidestCone = 150;    // Degrees.
constexpr double kNarrowestRim = 0.1;  // Degrees.
constexpr size_t kRims = 1 << 12;

}  // namespace

NodeProgram::NodeProgram(const Cast& cast, const Conditions& conditions)
    : cast_(cast), conditions_(conditions), cuts_(cast), rims_(kRims) {
  using enum InstructionSet;
  farthest_disc_ = pick_kernel(farthest_disc<portable>, farthest_disc<avx2>, farthest_disc<avx512>);
  std::vector<Variable> sizes{{-cast.far(), 0, 1}};
  if (cast.is_rectangle()) sizes.resize(3, {0, cast.far(), 0});
  program_.start(sizes);
  for (size_t actor = 0; actor < cast.actors().size(); ++actor) {
    const Condition& turn = conditions.turn(actor);
    poses_.push_back({cast.actors()[actor].place, turn.cone.low, turn.range().low});
    if (actor < cast.movers())
      program_.add_body({-cast.far(), cast.far()}, {-cast.far(), cast.far()},
                        turn.width() == 0 ? &turn.cone.low : nullptr);
  }
  program_.finish();
  for (size_t actor = 0; actor < cast.movers(); ++actor) impose(conditions.turn(actor), {});
  if (cast.is_rectangle()) impose(conditions.aspect(), {});
  add_symmetry();
}

LinearProgram::Term NodeProgram::term(size_t actor, Point point, Point normal, double& floor) const {
  if (actor < cast_.movers()) return LinearProgram::term(body(actor), point, normal);
  floor -= dot(normal, poses_[actor].of(point));
  return {};
}

// Of the row that is added next.
void NodeProgram::note(Claim claim, double floor) {
  const size_t row = simplex().row_count();
  if (row >= claims_.size()) claims_.resize(2 * row);
  claim.magnitude = 4 * cast_.far() + std::abs(floor);
  for (const Point point : claim.points) claim.magnitude += std::abs(point.x) + std::abs(point.y);
  claims_[row] = claim;
}

void NodeProgram::add_symmetry() {
  const Symmetry& symmetry = cast_.symmetry();
  const auto add = [&](Rule rule, size_t named, int step, size_t ahead, Point along, size_t behind, Point against) {
    const double floor = -2 * cast_.actors()[0].noise;
    note({rule, mixed(static_cast<std::uint64_t>(rule) << 16U | named, double(step)), {}, named, double(step)}, floor);
    program_.add({body(ahead), along, {}}, {body(behind), -against, {}}, floor, {});
  };
  const Point axis = direction(symmetry.axis);
  bool leads = !symmetry.by_turn;
  for (size_t actor = 0; actor < cast_.movers(); ++actor) {
    const bool is_twin = cast_.actors()[actor].role == Actor::Role::twin;
    if (is_twin) add(Rule::order, actor, 0, actor - 1, axis, actor, axis);
    leads = leads && (actor == 0 || is_twin);
    for (int step = 1; leads && step < symmetry.order; ++step)
      add(Rule::lead, actor, step, 0, axis, actor, direction(symmetry.axis + 360.0 * step / symmetry.order));
  }
  if (symmetry.mirror && !symmetry.by_turn && cast_.movers() > 0) add(Rule::left, 0, 0, 0, left_normal(axis), 0, {});
}

void NodeProgram::impose() { impose(conditions_.path().back(), conditions_.replaced()); }

// A side that is kept stays with the older decision, so a proof that uses it can skip the newer.
void NodeProgram::impose(const Condition& narrow, const Condition& wide) {
  const bool is_first = wide.key == 0 || (narrow.quantity.kind == Kind::turn && wide.width() > kWidestCone);
  const bool has_low = is_first || narrow.range().low != wide.range().low;
  const bool has_high = is_first || narrow.range().high != wide.range().high;
  const Claim claim{Rule::range, narrow.key, {narrow.depth}};
  if (narrow.quantity.kind == Kind::aspect) {
    const Point low = cast_.half_sides(narrow.range().low);
    const Point high = cast_.half_sides(narrow.range().high);
    const auto add = [&](Point normal, Point through) {
      note(claim, 0);
      program_.add({{1, -normal.x, -normal.y}, {0, 1, 2}, -dot(normal, through) * (1 + 1e-13)}, claim.premises);
    };
    if (has_low) add({0, 1}, low);
    if (has_high) add({1, 0}, high);
    add(unit({1, narrow.range().low * narrow.range().high}), low);
  } else if (narrow.quantity.kind == Kind::turn && narrow.width() <= kWidestCone) {
    const auto add = [&](Point normal, double floor) {
      note(claim, 0);
      program_.add_on_rotation(body(narrow.quantity.first), normal, floor, claim.premises);
    };
    const Cone& cone = narrow.cone;
    if (has_low) add(left_normal(cone.low), 0);
    if (has_high) add(-left_normal(cone.high), 0);
    const Point middle = unit(cone.low + cone.high);
    add(middle, std::min(dot(middle, cone.low), dot(middle, cone.high)));
    if (narrow.width() == 0) add(-middle, -1);
  }
}

void NodeProgram::add_wall(size_t actor, const Fence& fence, const Disc& disc, int turn_depth) {
  const Actor& who = cast_.actors()[actor];
  const Premises premises{-1, {turn_depth, -1}, {conditions_.flip(actor).depth, -1}};
  std::uint64_t key =
      mixed(conditions_.flip(actor).key + (turn_depth < 0 ? 0 : conditions_.turn(actor).key), fence.angle);
  key = mixed(mixed(key, disc.centre.x), disc.centre.y);
  double floor =
      disc.radius - fence.offset - cast_.leave(actor) - who.noise - 4e-12 * (who.figure->radius + length(disc.centre));
  const LinearProgram::Term reach = term(actor, disc.centre, -fence.normal, floor);
  note({Rule::wall, key, premises, actor, fence.angle, {disc.centre, {}}}, floor);
  const Point sides{std::abs(fence.normal.x), std::abs(fence.normal.y)};
  program_.add(cast_.is_rectangle() ? sides : Point{fence.growth, 0}, reach, floor, premises);
}

void NodeProgram::add_walls(size_t actor, double leeway) {
  const Side& side = conditions_.side(actor);
  if (conditions_.flip(actor).width() > 0 || side.hull.empty()) return;
  const Condition& turn = conditions_.turn(actor);
  const double radius = cast_.actors()[actor].figure->radius;
  const double reach = radius * std::max(1.0, length(rotation(actor)));
  const Point at = actor < cast_.movers() ? program_.position(body(actor)) : poses_[actor].at;
  const bool by_sector = turn.width() >= kNarrowestRim && turn.width() <= kWidestCone;
  const Point extent = program_.extent();
  for (const Fence& fence : cast_.fences()) {
    const double grown = cast_.is_rectangle() ? std::abs(dot(fence.normal, extent)) : fence.growth * extent.x;
    const double room = fence.offset + grown + cast_.leave(actor) - dot(fence.normal, at) + leeway;
    if (room > reach) continue;
    const Rim* rim = &side.rim;
    if (by_sector) {
      const std::uint64_t key = mixed(turn.key + conditions_.flipped(actor), fence.angle);
      SectorRim& kept = rims_[key % kRims];
      if (std::exchange(kept.key, key) != key) {
        make_sector_rim(side.hull, radius, unrotated(fence.normal, turn.cone.high),
                        unrotated(fence.normal, turn.cone.low), kept.rim);
      }
      rim = &kept.rim;
    }
    const Point normal = unrotated(fence.normal, rotation(actor));
    const int farthest = farthest_disc_(rim->blocks(), rim->count(), normal.x, normal.y, room);
    if (farthest < 0) continue;
    // A vertex belongs to the part at any angle.
    const Disc disc = (*rim)[farthest];
    add_wall(actor, fence, disc, by_sector && disc.radius > 0 ? turn.depth : -1);
  }
}

NodeProgram::Breach NodeProgram::breach_at_poses(const Condition& normal) const {
  const Quantity pair = normal.quantity;
  const Pose& first = poses_[pair.first];
  const Pose& second = poses_[pair.second];
  const auto way_at = [&](double angle, Point along) {
    return second.of(conditions_.second_core(pair).corner_at(angle + 180 - second.angle)) -
           first.of(conditions_.first_core(pair).corner_at(angle - first.angle)) - cast_.gap(pair.second) * along;
  };
  const Point low = way_at(normal.range().low, normal.cone.low);
  const Point high = way_at(normal.range().high, normal.cone.high);
  const double sides = std::max(cross(low, normal.cone.low), cross(normal.cone.high, high));
  const double chord = distance(low, high);
  return {sides, chord > 1e-13 ? cross(low, high) / chord : -dot(low, unit(normal.cone.low + normal.cone.high))};
}

bool NodeProgram::add_cuts(double leeway, bool fresh) {
  bool added = false;
  for (size_t index = 0; index < cells_.size(); ++index) {
    const Condition& normal = conditions_.normals()[index];
    const Quantity pair = normal.quantity;
    Cell& cell = *cells_[index];
    const auto at = [&](size_t actor) {
      return actor < cast_.movers() ? program_.position(body(actor)) : poses_[actor].at;
    };
    const PairPlace place{at(pair.second) - at(pair.first), {rotation(pair.first), rotation(pair.second)}};
    const CellCut* best = nullptr;
    double worst = leeway;
    if (!fresh) {
      for (const CellCut& cut : cell.cuts) {
        if (place.breach(cut) <= worst) continue;
        worst = place.breach(cut);
        best = &cut;
      }
    } else if (cell.tries < 12) {
      const Breach breach = breach_at_poses(normal);
      if (breach.most() <= leeway) continue;
      const bool sideways = breach.of_sides > 1 * breach.of_chord;
      std::optional<CellCut> cut = cuts_.make(conditions_, normal, place, sideways);
      if (sideways && (!cut || place.breach(*cut) <= leeway) && normal.width() < 4)
        cut = cuts_.make(conditions_, normal, place, false);
      if (cut && place.breach(*cut) > leeway) {
        cut->key = mixed(mixed(cell.key, cut->angle), cut->floor);
        for (const Point point : cut->points) cut->key = mixed(mixed(cut->key, point.x), point.y);
        best = &cell.cuts.emplace_back(*cut);
      }
      cell.tries += best != nullptr ? 1 : int(2);
    }
    if (best == nullptr) continue;
    const Premises premises{normal.depth,
                            {conditions_.turn(pair.first).depth, conditions_.turn(pair.second).depth},
                            {conditions_.flip(pair.first).depth, conditions_.flip(pair.second).depth}};
    double floor = best->floor;
    const LinearProgram::Term behind = term(pair.first, best->points[0], -best->push, floor);
    const LinearProgram::Term ahead = term(pair.second, best->points[1], best->push, floor);
    note({Rule::apart, best->key, premises, 0, best->angle, best->points}, floor);
    program_.add(behind, ahead, floor, premises);
    added = true;
  }
  return added;
}

void NodeProgram::read_poses() {
  for (size_t actor = 0; actor < cast_.movers(); ++actor) {
    const Cone& cone = conditions_.turn(actor).cone;
    const Point turn = rotation(actor);
    Pose& pose = poses_[actor] = {program_.position(body(actor)), cone.low, cone.range.low};
    if (cone.range.width() == 0 || length(turn) < 1e-9) continue;
    double angle = angle_of(turn);
    angle += 360 * std::round((cone.range.middle() - angle) / 360);
    if (angle >= cone.range.high) {
      pose = {pose.at, cone.high, cone.range.high};
    } else if (angle > cone.range.low) {
      pose = {pose.at, unit(turn), angle};
    }
  }
}

// The cheaper kinds come first.
bool NodeProgram::add_broken_rows(double leeway) {
  const size_t before = simplex().row_count();
  for (size_t actor = 0; actor < cast_.actors().size(); ++actor) {
    const double scale = length(rotation(actor));
    if (actor < cast_.movers() && (scale - 1) * cast_.actors()[actor].figure->radius > leeway) {
      note({}, 0);
      program_.add_on_rotation(body(actor), (-1 / scale) * rotation(actor), -1, {});
    }
    add_walls(actor, leeway);
  }
  if (add_cuts(leeway, false) || simplex().row_count() > before) return true;
  read_poses();
  return add_cuts(leeway, true);
}

NodeProgram::Outcome NodeProgram::solve(double leeway) {
  cuts_.trim();
  cells_.clear();
  for (const Condition& normal : conditions_.normals()) cells_.push_back(&cuts_.cell(conditions_, normal));
  DenseSimplex& simplex = program_.simplex();
  double stop_at = 1e-11;
  size_t mishaps = 0;
  for (int round = 0; round < kMostLazyRounds; ++round) {
    const Tolerances attempt = kSimplexAttempts[mishaps];
    const Verdict verdict =
        simplex.solve(stop_at, kMostPivots, {attempt.pivot, std::max(attempt.violation, leeway / 4)});
    if (verdict == Verdict::optimal && std::isfinite(simplex.objective())) {
      program_.read_solution();
      if (!add_broken_rows(std::max(leeway, 4 * attempt.violation))) return Outcome::solved;
    } else if (simplex.proves(verdict, 0) && simplex.proof_margin() > kLeastExcess) {
      return Outcome::refuted;
    } else if (verdict == Verdict::above_cutoff && simplex.objective() < 1e-6) {
      stop_at = 1e-6;
    } else if (++mishaps < std::size(kSimplexAttempts)) {
      simplex.restart();
    } else {
      break;
    }
  }
  return Outcome::failed;
}

}  // namespace snug::written
