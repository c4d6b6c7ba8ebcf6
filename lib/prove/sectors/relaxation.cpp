#include "prove/sectors/relaxation.h"

#include "prove/symmetry.h"

namespace snug {
namespace {

using Kind = Condition::Kind;

constexpr int kMostPivots = 2000;
constexpr int kMostLazyRounds = 200;
// The simplex goes this far past the cutoff, to leave room for the rounding that a proof is charged.
constexpr double kPastCutoff = 1e-11;
constexpr double kFarPastCutoff = 1e-6;
constexpr size_t kRestartsPastCutoff = 2;
constexpr double kEffortPerPivot = 0.25;

// dot(normal, vector) >= floor.
struct Beyond {
  Point normal;
  double floor = 0;
};

Beyond chord_between(Point from, Point to) {
  const Point normal = -left_normal(unit(to - from));
  return {normal, std::min(dot(normal, from), dot(normal, to))};
}

Beyond chord_of_circle(const Condition& cone, double radius) {
  const Point normal = unit(cone.low + cone.high);
  return {normal, radius * std::min(dot(normal, cone.low), dot(normal, cone.high))};
}

Beyond chord_of_tiles(const Condition& tiles) {
  const Ring& ring = tiles.no_fit->ring;
  return chord_between(ring[tiles.first_edge], ring[(tiles.first_edge + tiles.edges) % ring.size()]);
}

Point on_unit_hyperbola(Point direction) { return (1 / std::sqrt(direction.x * direction.y)) * direction; }

}  // namespace

void Relaxation::set_cutoff(double value) {
  const Scene& scene = model_.scene();
  cutoff_ =
      (scene.container().has_far_corner() ? std::sqrt(value) : scene.container().extent({value}).x) / model_.unit();
}

// The ranges hold for every layout within the cutoff, as the proofs need.
bool Relaxation::lay_out_variables(const Hypothesis& hypothesis, Conditions& conditions) {
  const Scene& scene = model_.scene();
  const double slack = 4 * model_.margin();
  Point largest{cutoff_, 0};
  std::vector<Variable> sizes{{0, cutoff_ + slack, 1}};
  if (scene.container().has_far_corner()) {
    // Each side is at least as long as the largest disc is wide, and so at most the area over that.
    double least = 0;
    for (const Body body : model_.scene().each_body())
      least = std::max(least, model_.cover(body, false).discs[0].radius);
    least = std::max(least, 2 * (least + model_.gap(kContainer) - slack));
    if (cutoff_ < least) return false;
    const double most = cutoff_ * cutoff_ / least + slack;
    largest = {most, most};
    sizes.resize(3, {0, most, 0});
    Condition& diagonal = conditions.all[conditions.diagonal_index()];
    diagonal.kind = Kind::diagonal;
    const double flattest = angle_of({most, least}) * (1 - 1e-9);
    const AngleRange range{std::max(flattest, hypothesis.diagonal.low),
                           std::min(90 - flattest, hypothesis.diagonal.high)};
    if (range.width() < 0) return false;
    diagonal.set_range(range);
  }
  const Box box = scene.container().box(scene.container().size(model_.unit() * largest));
  if (!scene.container().shrinks()) sizes[0].low = -box.diagonal() / model_.unit();

  program_.start(sizes);
  for (const Body body : model_.scene().each_body()) {
    const Condition& turn = conditions.turn(body);
    program_.add_body({box.low.x / model_.unit() - slack, box.high.x / model_.unit() + slack},
                      {box.low.y / model_.unit() - slack, box.high.y / model_.unit() + slack},
                      turn.range.width() == 0 ? &turn.low : nullptr);
  }
  program_.finish();
  return true;
}

void Relaxation::take_normal(Condition normal, Conditions& conditions) {
  normal.kind = Kind::normal;
  for (const size_t side : {0U, 1U}) {
    const std::span<const cores::Convex> tiles = cores_.tiles(conditions, side == 0 ? normal.first : normal.second);
    const auto found = std::ranges::find(tiles, side == 0 ? normal.from : normal.to, &cores::Convex::middle);
    if (found == tiles.end()) return;
    normal.tiles[side] = static_cast<std::uint8_t>(found - tiles.begin());
  }
  if (normal.first < normal.second) conditions.all.push_back(normal);
}

// One from pivot to pivot is the pair's bearing.
void Relaxation::take_sector(const Sector& sector, Conditions& conditions) {
  const double per_unit = 1 / model_.unit();
  Condition discs{.first = sector.first, .second = sector.second};
  discs.from = per_unit * sector.from;
  discs.to = per_unit * sector.to;
  discs.radius = per_unit * sector.radius;
  discs.set_range(sector.directions);
  if (!discs.has_cone || std::max(discs.first, discs.second) >= model_.end()) return;
  if (sector.of_tiles) return take_normal(discs, conditions);
  if (discs.from == Point{} && discs.to == Point{} && discs.first < discs.second && discs.steps.width > 0 &&
      cuts_.serves(discs.first, discs.second) && !conditions.bearing(discs.first, discs.second).has_cone) {
    discs.kind = Kind::bearing;
    conditions.all[conditions.bearing_index(discs.first, discs.second)] = discs;
  } else {
    conditions.all.push_back(discs);
  }
}

bool Relaxation::start(const Hypothesis& hypothesis, double cutoff, Conditions& conditions) {
  set_cutoff(cutoff);
  conditions.reset(model_.scene().copies());
  for (const Body body : bodies_between(kContainer, model_.end())) {
    const Turn turn = body == kContainer ? Turn{{{{0, 0}}}} : hypothesis.turns[body.copy()];
    if (turn.angles.ranges.empty()) return false;
    conditions.all[Conditions::flip_index(body)] = {
        .kind = Kind::flip, .has_cone = turn.flip != Flip::either, .flipped = turn.flip == Flip::yes, .second = body};
    Condition& condition = conditions.all[Conditions::turn_index(body)] = {.kind = Kind::turn, .second = body};
    condition.set_range({turn.angles.ranges.front().low, turn.angles.ranges.back().high});
  }
  if (!lay_out_variables(hypothesis, conditions)) return false;
  const auto pivot_radius = [&](Body body) { return model_.cover(body, false).discs[0].radius; };
  for (const Body second : model_.scene().each_body()) {
    for (const Body first : bodies_between(kFirstCopy, second)) {
      const double radius = pivot_radius(first) + pivot_radius(second) + model_.gap(first);
      conditions.all[conditions.bearing_index(first, second)] = {
          .kind = Kind::bearing, .first = first, .second = second, .radius = radius};
    }
  }
  for (const Sector& sector : hypothesis.sectors) take_sector(sector, conditions);
  for (const Condition& condition : conditions.all) impose(condition, {});
  for (const Side& side : hypothesis.sides) {
    if (std::max(side.first, side.second) >= model_.end()) continue;
    add_between(side.first, {}, side.second, {}, side.normal, side.offset / model_.unit() - model_.margin(), -1);
  }
  if (!hypothesis.leads.empty()) add_leads(hypothesis.leads);
  return true;
}

// The container's centre is linear in its extent.
void Relaxation::add_leads(const std::vector<Lead>& leads) {
  const ContainerModel& container = model_.scene().container();
  const auto centre_at = [&](Point extent) {
    return (1 / model_.unit()) * vertex_mean(container.region(container.size(model_.unit() * extent)));
  };
  const Point by_length = centre_at({2, 1}) - centre_at({1, 1});
  const Point by_width = centre_at({1, 2}) - centre_at({1, 1});
  const Point still = centre_at({1, 1}) - by_length - by_width;
  for (const Lead& lead : leads) {
    if (std::max(lead.first, lead.second) >= model_.end() || std::min(lead.first, lead.second) == kContainer) continue;
    const Point pull = lead.against - lead.normal;
    program_.add({dot(pull, by_length), dot(pull, by_width)}, {lead.second, lead.normal, {}},
                 {lead.first, -lead.against, {}}, lead.offset / model_.unit() - dot(pull, still) - model_.margin());
  }
}

void Relaxation::add_between(Body first, Point from, Body second, Point to, Point normal, double floor, int depth) {
  program_.add(LinearProgram::term(second, to, normal), LinearProgram::term(first, from, -normal), floor, {depth});
}

// dot(normal, the condition's vector) >= floor.
void Relaxation::add_half_plane(const Condition& condition, Point normal, double floor) {
  if (condition.kind == Kind::turn) {
    program_.add_on_rotation(condition.second, normal, floor, {condition.depth});
  } else if (condition.kind == Kind::diagonal) {
    program_.add(normal, {}, floor - model_.margin(), {condition.depth});
  } else {
    if (condition.kind == Kind::tiles) floor += dot(normal, condition.no_fit->centre);
    add_between(condition.first, condition.from, condition.second, condition.to, normal, floor - model_.margin(),
                condition.depth);
  }
}

void Relaxation::impose(const Condition& narrow, const Condition& wide) {
  if (narrow.kind == Kind::flip || narrow.kind == Kind::normal || !narrow.has_cone) return;
  // A side that is kept stays with the older decision, so a proof that uses it can skip the newer.
  if (!wide.has_cone || narrow.low != wide.low) add_half_plane(narrow, left_normal(narrow.low), 0);
  if (!wide.has_cone || narrow.high != wide.high) add_half_plane(narrow, -left_normal(narrow.high), 0);

  if (narrow.kind == Kind::diagonal) {
    // The root of length times width is concave and grows in proportion along rays, so within the cone it is at least
    // the linear function that agrees with it on both sides.
    const Point from = on_unit_hyperbola(narrow.low);
    const Point to = on_unit_hyperbola(narrow.high);
    const Point slope = (1 / (from.x * to.y + from.y * to.x + 2)) * Point{from.y + to.y, from.x + to.x};
    program_.add({{1, -slope.x, -slope.y}, {0, 1, 2}, -model_.margin()}, {narrow.depth});
    return;
  }
  const Beyond chord = narrow.kind == Kind::tiles
                           ? chord_of_tiles(narrow)
                           : chord_of_circle(narrow, narrow.kind == Kind::turn ? 1 : narrow.radius);
  add_half_plane(narrow, chord.normal, chord.floor);
  if (narrow.kind == Kind::turn && narrow.range.width() == 0) add_half_plane(narrow, -chord.normal, -1);
}

void Relaxation::append_sides(const Condition& tiles, std::vector<Side>& sides) const {
  for (const Beyond& plane : {Beyond{left_normal(tiles.low)}, {-left_normal(tiles.high)}, chord_of_tiles(tiles)}) {
    const double offset = (plane.floor + dot(plane.normal, tiles.no_fit->centre)) * model_.unit();
    sides.push_back({tiles.first, tiles.second, plane.normal, offset});
  }
}

// New cuts are made only when no other row is broken.
bool Relaxation::add_broken_rows(const Conditions& conditions, double leeway) {
  const size_t before = program_.simplex().row_count();
  for (const Body body : model_.scene().each_body()) {
    const double scale = length(rotation(body));
    if ((scale - 1) * model_.cover(body, false).radius > leeway)
      program_.add_on_rotation(body, (-1 / scale) * rotation(body), -1, {});
    walls_.add_broken(body, conditions, leeway, program_);
  }
  cores_.add_broken(conditions, leeway, false, program_);
  cuts_.add_broken(conditions, leeway, CutRows::Source::known, program_);
  return program_.simplex().row_count() > before || cores_.add_broken(conditions, leeway, true, program_) ||
         cuts_.add_broken(conditions, leeway, CutRows::Source::fresh, program_);
}

Relaxation::Outcome Relaxation::solve(const Conditions& conditions, double leeway, Depths& needed) {
  DenseSimplex& simplex = program_.simplex();
  double stop_at = cutoff_ + kPastCutoff;
  size_t mishaps = 0;
  cores_.start(conditions);
  cuts_.start(conditions);
  for (int round = 0; round < kMostLazyRounds; ++round) {
    const Tolerances tolerances{kSimplexAttempts[mishaps].pivot,
                                std::max(kSimplexAttempts[mishaps].violation, leeway / 2)};
    const Verdict verdict = simplex.solve(stop_at, kMostPivots, tolerances);
    if (verdict == Verdict::optimal && std::isfinite(objective())) {
      program_.read_solution();
      if (add_broken_rows(conditions, std::max(leeway, 4 * kSimplexAttempts[mishaps].violation))) continue;
      // A solution past the cutoff has no breach left to split, so it needs a proof, if only from a fresh inverse.
      if (objective() <= cutoff_ + kPastCutoff || mishaps >= kRestartsPastCutoff) return Outcome::solved;
    }
    if (simplex.proves(verdict, cutoff_)) {
      program_.add_premises(needed);
      return Outcome::refuted;
    }
    if (verdict == Verdict::above_cutoff && objective() < cutoff_ + kFarPastCutoff) {
      stop_at = cutoff_ + kFarPastCutoff;
    } else if (++mishaps < std::size(kSimplexAttempts)) {
      // Rounding has spoilt the inverse. A fresh one comes by other pivots.
      simplex.restart();
    } else {
      break;
    }
  }
  return Outcome::failed;
}

bool Relaxation::cuts_can_part(const Conditions& conditions, Body first, Body second) {
  if (!cuts_.serves(first, second)) return false;
  const Condition& bearing = conditions.bearing(first, second);
  return !bearing.has_cone || cuts_.is_too_near(conditions, bearing, program_);
}

double Relaxation::effort() const {
  return kEffortPerPivot * static_cast<double>(program_.simplex().pivots()) + cuts_.effort() + cores_.effort();
}

Point Relaxation::vector_of(const Condition& condition) const {
  switch (condition.kind) {
    case Kind::bearing:
    case Kind::discs:
      return where(condition.second, condition.to) - where(condition.first, condition.from);
    case Kind::tiles:
      return position(condition.second) - position(condition.first) - condition.no_fit->centre;
    case Kind::diagonal:
      return extent();
    default:
      return rotation(condition.second);
  }
}

Configuration Relaxation::configuration(const Conditions& conditions) const {
  Configuration configuration{{}, model_.scene().container().size(model_.unit() * extent())};
  for (const Body body : model_.scene().each_body()) {
    const AngleRange range = conditions.turn(body).range;
    const double angle = range.middle() + std::remainder(angle_of(rotation(body)) - range.middle(), 360.0);
    configuration.poses.push_back(
        {model_.unit() * position(body), std::clamp(angle, range.low, range.high), conditions.flip(body).flipped});
  }
  return configuration;
}

}  // namespace snug
