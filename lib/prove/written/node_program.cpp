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
// In degrees. The checker rounds against a whole one.
constexpr double kRightAngle = 90 - 0x1p-16;
// Standoffs are no finer than this, so normals do the rest.
constexpr double kShallowestStandoff = 0.001;
constexpr double kShallowestConvex = 2e-4;
constexpr double kFreeTries = 6;
// Of a factor. It is more than writing it in single precision can cost.
constexpr double kSingleNoise = 4e-7;
constexpr size_t kRims = 1 << 12;

}  // namespace

NodeProgram::NodeProgram(const Cast& cast, const Conditions& conditions, Slicer& slicer, CutStore& store)
    : cast_(cast),
      conditions_(conditions),
      slicer_(slicer),
      finder_(slicer, store),
      cuts_(cast.unit(), 2 * cast.far()),
      rims_(kRims) {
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
  } else if (narrow.quantity.kind == Kind::bearing) {
    if (has_low) add_side(narrow, narrow.range().low + kRightAngle);
    if (has_high) add_side(narrow, narrow.range().high - kRightAngle);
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

void NodeProgram::add_side(const Condition& bearing, double angle) {
  const Quantity pair = bearing.quantity;
  const Point push = direction(angle);
  const double floor = -cast_.actors()[pair.first].noise - cast_.actors()[pair.second].noise;
  note({Rule::side, mixed(bearing.key, angle), {bearing.depth}, 0, angle}, floor);
  program_.add({body(pair.first), -push, {}}, {body(pair.second), push, {}}, floor, {bearing.depth});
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

cores::PairCell NodeProgram::cell_of(const Condition& normal) const {
  const Quantity pair = normal.quantity;
  return {{&conditions_.first_core(pair), &conditions_.second_core(pair)},
          {&conditions_.turn(pair.first).cone, &conditions_.turn(pair.second).cone},
          &normal.cone,
          cast_.gap(pair.second),
          {&poses_[pair.first], &poses_[pair.second]}};
}

Premises NodeProgram::premises_of(const Condition& pair) const {
  const size_t first = pair.quantity.first;
  const size_t second = pair.quantity.second;
  return {pair.depth,
          {conditions_.turn(first).depth, conditions_.turn(second).depth},
          {conditions_.flip(first).depth, conditions_.flip(second).depth}};
}

Cell NodeProgram::bearing_cell(const Condition& bearing) const {
  const Quantity pair = bearing.quantity;
  const auto form = [&](size_t actor) { return std::uint16_t(slicer_.form(actor, conditions_.flipped(actor))); };
  return {form(pair.first), form(pair.second), bearing.steps, conditions_.turn(pair.first).steps,
          conditions_.turn(pair.second).steps};
}

PairPose NodeProgram::pose_of(const Condition& bearing) const {
  const Quantity pair = bearing.quantity;
  return {program_.position(body(pair.second)) - program_.position(body(pair.first)), rotation(pair.first),
          rotation(pair.second)};
}

bool NodeProgram::add_standoffs(double leeway, bool fresh) {
  bool added = false;
  for (const Condition& bearing : conditions_.of_pairs()) {
    const Quantity pair = bearing.quantity;
    if (pair.kind != Kind::bearing) continue;
    const Cell cell = bearing_cell(bearing);
    const PairPose pose = pose_of(bearing);
    const double reach = slicer_.reach(cell.first_form) + slicer_.reach(cell.second_form);
    if (dot(pose.apart, pose.apart) > reach * reach) continue;
    const bool is_convex = slicer_.are_convex(cell.first_form, cell.second_form);
    const double above = std::max(leeway, is_convex ? kShallowestConvex : kShallowestStandoff);
    const auto clashes = [&] {
      const auto core = [&](size_t actor) -> const Convex& { return conditions_.side(actor).cores[0]; };
      return is_convex ? overlap(core(pair.first), poses_[pair.first], core(pair.second), poses_[pair.second], 0,
                                 above) > above
                       : finder_.is_too_near(cell, pose);
    };
    if (fresh && !(finder_.is_worth_a_try(cell, kFreeTries) && clashes())) continue;
    const std::optional<PairCut> cut = fresh ? finder_.fresh(cell, pose, above) : finder_.known(cell, pose, above);
    if (!cut) continue;
    const auto [push, first, second] = cut->factors;
    const double floor = cut->floor - kSingleNoise * (length(first) + length(second)) - 2 * cast_.actors()[0].noise;
    std::uint64_t key = bearing.key;
    for (const size_t actor : {pair.first, pair.second})
      key = mixed(key, conditions_.turn(actor).key + conditions_.flip(actor).key);
    for (const Point factors : {push, first, second}) key = mixed(mixed(key, factors.x), factors.y);
    const Premises premises = premises_of(bearing);
    note({Rule::standoff, key, premises, 0, 0, {first, second}, push, CutMaker::level_of(cell, slicer_)}, floor);
    program_.add({body(pair.first), -push, first}, {body(pair.second), push, second}, floor, premises);
    added = true;
  }
  return added;
}

bool NodeProgram::add_cuts(double leeway, bool fresh) {
  bool added = false;
  for (size_t index = 0; index < cells_.size(); ++index) {
    if (cells_[index] == nullptr) continue;
    const Condition& normal = conditions_.of_pairs()[index];
    const Quantity pair = normal.quantity;
    cores::CellCuts::Kept& kept = *cells_[index];
    const auto at = [&](size_t actor) {
      return actor < cast_.movers() ? program_.position(body(actor)) : poses_[actor].at;
    };
    const cores::PairPlace place{at(pair.second) - at(pair.first), {rotation(pair.first), rotation(pair.second)}};
    const cores::CellCut* best =
        fresh ? cuts_.fresh(kept, cell_of(normal), place, leeway) : kept.most_broken(place, leeway);
    if (best == nullptr) continue;
    const Premises premises = premises_of(normal);
    double floor = best->floor - cast_.actors()[pair.first].noise - cast_.actors()[pair.second].noise;
    const LinearProgram::Term behind = term(pair.first, best->points[0], -best->push, floor);
    const LinearProgram::Term ahead = term(pair.second, best->points[1], best->push, floor);
    note({Rule::apart, mixed(normal.key, best->number), premises, 0, best->angle, best->points}, floor);
    program_.add(behind, ahead, floor, premises);
    added = true;
  }
  return added;
}

void NodeProgram::read_poses() {
  for (size_t actor = 0; actor < cast_.movers(); ++actor)
    poses_[actor] = seat_within(conditions_.turn(actor).cone, program_.position(body(actor)), rotation(actor));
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
  if (add_cuts(leeway, false) || simplex().row_count() > before || add_standoffs(leeway, false)) return true;
  read_poses();
  return add_cuts(leeway, true) || add_standoffs(leeway, true);
}

NodeProgram::Outcome NodeProgram::solve(double leeway) {
  cuts_.trim();
  cells_.clear();
  for (const Condition& pair : conditions_.of_pairs())
    cells_.push_back(pair.quantity.kind == Kind::normal ? &cuts_.kept(cell_of(pair)) : nullptr);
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
