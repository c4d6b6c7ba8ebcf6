#include "search/sectors/relaxation.h"

namespace snug {
namespace {

using Kind = Condition::Kind;

constexpr int kMostPivots = 2000;
// Tried in turn, each from a fresh inverse, while the simplex gives verdicts that cannot be proved.
constexpr Tolerances kAttempts[] = {{},           {1e-7, 1e-10}, {1e-6, 1e-9}, {1e-10, 1e-8},
                                    {1e-5, 1e-7}, {1e-8, 1e-6},  {1e-4, 1e-5}};
constexpr int kMostLazyRounds = 200;
// The simplex goes this far past the cutoff, to leave room for the rounding that a proof is charged.
constexpr double kPastCutoff = 1e-11;
constexpr double kFarPastCutoff = 1e-6;
// Sines and cosines are rounded, so rows about a rotation give way by this much.
constexpr double kTurnMargin = 1e-14;

struct HalfPlane {
  Point normal;
  double floor = 0;
};

HalfPlane chord_between(Point from, Point to) {
  const Point normal = -left_normal(unit(to - from));
  return {normal, std::min(dot(normal, from), dot(normal, to))};
}

HalfPlane chord_of_circle(const Condition& cone, double radius) {
  const Point normal = unit(cone.low + cone.high);
  return {normal, radius * std::min(dot(normal, cone.low), dot(normal, cone.high))};
}

HalfPlane chord_of_pieces(const Condition& pieces) {
  const Ring& ring = pieces.no_fit->ring;
  return chord_between(ring[pieces.first_edge], ring[(pieces.first_edge + pieces.edges) % ring.size()]);
}

Point on_unit_hyperbola(Point direction) { return (1 / std::sqrt(direction.x * direction.y)) * direction; }

}  // namespace

Relaxation::Relaxation(const DiscModel& model) : model_(model), walls_(model.scene().walls()) {
  using enum InstructionSet;
  farthest_disc_ = pick_kernel(farthest_disc<portable>, farthest_disc<avx2>, farthest_disc<avx512>);
  for (Wall& wall : walls_) wall.offset = wall.offset / model.unit() - model.gap(0) + model.margin();
}

void Relaxation::set_cutoff(double value) {
  const Scene& scene = model_.scene();
  cutoff_ = (scene.kind() == ContainerKind::rectangle ? std::sqrt(value) : scene.extent({value}).x) / model_.unit();
}

// The ranges hold for every layout within the cutoff, as the proofs need.
bool Relaxation::lay_out_variables(const Hypothesis& hypothesis, Conditions& conditions) {
  const Scene& scene = model_.scene();
  const double slack = 4 * model_.margin();
  Point largest{cutoff_, 0};
  variables_.assign(1, {0, cutoff_ + slack, 1});
  extent_ = 0;
  if (scene.kind() == ContainerKind::rectangle) {
    // Each side is at least as long as the largest disc is wide, and so at most the area over that.
    double least = 0;
    for (size_t body = 1; body < model_.bodies(); ++body)
      least = std::max(least, model_.cover(body, false).discs[0].radius);
    least = std::max(least, 2 * (least + model_.gap(0) - slack));
    if (cutoff_ < least) return false;
    const double most = cutoff_ * cutoff_ / least + slack;
    largest = {most, most};
    extent_ = 1;
    variables_.resize(3, {0, most, 0});
    Condition& diagonal = conditions.all[conditions.diagonal_index()];
    diagonal.kind = Kind::diagonal;
    const double flattest = angle_of({most, least}) * (1 - 1e-9);
    const AngleRange range{std::max(flattest, hypothesis.diagonal.low),
                           std::min(90 - flattest, hypothesis.diagonal.high)};
    if (range.width() < 0) return false;
    diagonal.set_range(range);
  }
  const Box box = bounds(container_region(scene.container(), scene.size(model_.unit() * largest)));
  if (scene.kind() == ContainerKind::fixed) variables_[0].low = -box.diagonal() / model_.unit();

  columns_.assign(model_.bodies(), {});
  poses_.assign(model_.bodies(), {});
  for (size_t body = 1; body < model_.bodies(); ++body) {
    columns_[body].x = static_cast<int>(variables_.size());
    variables_.push_back({box.low.x / model_.unit() - slack, box.high.x / model_.unit() + slack});
    variables_.push_back({box.low.y / model_.unit() - slack, box.high.y / model_.unit() + slack});
    if (const Condition& turn = conditions.turn(body); turn.range.width() == 0) {
      poses_[body].rotation = turn.low;
    } else {
      columns_[body].c = static_cast<int>(variables_.size());
      variables_.resize(variables_.size() + 2, {-1, 1});
    }
  }
  return true;
}

bool Relaxation::start(const Hypothesis& hypothesis, double cutoff, Conditions& conditions) {
  set_cutoff(cutoff);
  conditions.reset(model_.scene().copies());
  for (size_t body = 0; body < model_.bodies(); ++body) {
    const Turn turn = body == 0 ? Turn{{{{0, 0}}}} : hypothesis.turns[body - 1];
    if (turn.angles.ranges.empty()) return false;
    conditions.all[Conditions::flip_index(body)] = {
        .kind = Kind::flip, .has_cone = turn.flip != Flip::either, .flipped = turn.flip == Flip::yes, .second = body};
    Condition& condition = conditions.all[Conditions::turn_index(body)] = {.kind = Kind::turn, .second = body};
    condition.set_range({turn.angles.ranges.front().low, turn.angles.ranges.back().high});
  }
  if (!lay_out_variables(hypothesis, conditions)) return false;
  simplex_.reset(variables_, DenseSimplex::Ranges::implied);
  depth_of_row_.assign(simplex_.row_count(), -1);

  const double per_unit = 1 / model_.unit();
  for (const Sector& sector : hypothesis.sectors) {
    Condition discs{.first = sector.first, .second = sector.second};
    discs.from = per_unit * sector.from;
    discs.to = per_unit * sector.to;
    discs.radius = per_unit * sector.radius;
    discs.set_range(sector.directions);
    if (discs.has_cone && discs.second < model_.bodies() && discs.first < model_.bodies())
      conditions.all.push_back(discs);
  }
  for (const Condition& condition : conditions.all) impose(condition, {});
  for (const Side& side : hypothesis.sides) {
    if (std::max(side.first, side.second) >= model_.bodies()) continue;
    add_between(side.first, {}, side.second, {}, side.normal, per_unit * side.offset - model_.margin(), -1);
  }
  return true;
}

void Relaxation::add(const Row& row, int depth) {
  const size_t index = simplex_.add(row);
  if (index >= depth_of_row_.size()) depth_of_row_.resize(2 * index + 1);
  depth_of_row_[index] = depth;
}

// Adds dot(normal, where the body's point lies).
void Relaxation::add_term(Row& row, int& terms, size_t body, Point point, Point normal) const {
  const auto put = [&](int variable, Point coefficients) {
    row.variables[terms] = variable;
    row.coefficients[terms++] = coefficients.x;
    row.variables[terms] = variable + 1;
    row.coefficients[terms++] = coefficients.y;
  };
  const Columns& columns = columns_[body];
  if (columns.x >= 0) put(columns.x, normal);
  if (columns.c >= 0) {
    put(columns.c, unrotated(normal, point));
  } else {
    row.floor -= dot(normal, rotated(point, rotation(body)));
  }
}

void Relaxation::add_between(size_t first, Point from, size_t second, Point to, Point normal, double floor, int depth) {
  Row row{.floor = floor};
  int terms = 0;
  add_term(row, terms, second, to, normal);
  add_term(row, terms, first, from, -normal);
  add(row, depth);
}

// dot(normal, the condition's vector) >= floor.
void Relaxation::add_half_plane(const Condition& condition, Point normal, double floor) {
  if (condition.kind == Kind::turn) {
    const int c = columns_[condition.second].c;
    if (c >= 0) add({{normal.x, normal.y}, {c, c + 1}, floor - kTurnMargin}, condition.depth);
  } else if (condition.kind == Kind::diagonal) {
    add({{normal.x, normal.y}, {extent_, extent_ + 1}, floor - model_.margin()}, condition.depth);
  } else {
    if (condition.kind == Kind::pieces) floor += dot(normal, condition.no_fit->centre);
    add_between(condition.first, condition.from, condition.second, condition.to, normal, floor - model_.margin(),
                condition.depth);
  }
}

void Relaxation::impose(const Condition& narrow, const Condition& wide) {
  if (narrow.kind == Kind::flip || !narrow.has_cone) return;
  // A side that is kept stays with the older decision, so a proof that uses it can skip the newer.
  if (!wide.has_cone || narrow.low != wide.low) add_half_plane(narrow, left_normal(narrow.low), 0);
  if (!wide.has_cone || narrow.high != wide.high) add_half_plane(narrow, -left_normal(narrow.high), 0);

  if (narrow.kind == Kind::diagonal) {
    // The root of length times width is concave and grows in proportion along rays, so within the cone it is at least
    // the linear function that agrees with it on both sides.
    const Point from = on_unit_hyperbola(narrow.low);
    const Point to = on_unit_hyperbola(narrow.high);
    const Point slope = (1 / (from.x * to.y + from.y * to.x + 2)) * Point{from.y + to.y, from.x + to.x};
    add({{1, -slope.x, -slope.y}, {0, extent_, extent_ + 1}, -model_.margin()}, narrow.depth);
    return;
  }
  const HalfPlane chord = narrow.kind == Kind::pieces
                              ? chord_of_pieces(narrow)
                              : chord_of_circle(narrow, narrow.kind == Kind::turn ? 1 : narrow.radius);
  add_half_plane(narrow, chord.normal, chord.floor);
  if (narrow.kind == Kind::turn && narrow.range.width() == 0) add_half_plane(narrow, -chord.normal, -1);
}

void Relaxation::append_sides(const Condition& pieces, std::vector<Side>& sides) const {
  for (const HalfPlane& plane :
       {HalfPlane{left_normal(pieces.low)}, {-left_normal(pieces.high)}, chord_of_pieces(pieces)}) {
    const double offset = (plane.floor + dot(plane.normal, pieces.no_fit->centre)) * model_.unit();
    sides.push_back({pieces.first, pieces.second, plane.normal, offset});
  }
}

void Relaxation::add_wall(const Wall& wall, size_t body, const Disc& disc, int depth) {
  Row row{{wall.growth.x, wall.growth.y}, {extent_, extent_ + 1}, disc.radius - wall.offset};
  int terms = 2;
  add_term(row, terms, body, disc.centre, -wall.normal);
  add(row, depth);
}

bool Relaxation::add_broken_rows(const Conditions& conditions, double leeway) {
  const size_t before = simplex_.row_count();
  const Point size = extent();
  for (size_t body = 1; body < model_.bodies(); ++body) {
    const Condition& flip = conditions.flip(body);
    const DiscCover& cover = model_.cover(body, flip.flipped);
    const Point turn = rotation(body);
    const double scale = length(turn);
    if ((scale - 1) * cover.radius > leeway) {
      const int c = columns_[body].c;
      if (c >= 0) add({{-turn.x / scale, -turn.y / scale}, {c, c + 1}, -1 - kTurnMargin}, -1);
    }
    for (const Wall& wall : walls_) {
      const double room = wall.at(size) - dot(wall.normal, position(body)) + leeway;
      if (room > cover.radius * std::max(1.0, scale)) continue;
      if (!flip.has_cone) {
        // Only the disc on the pivot is the same either way up.
        if (cover.discs[0].radius > room) add_wall(wall, body, cover.discs[0], -1);
        continue;
      }
      const Point normal = unrotated(wall.normal, turn);
      const int farthest = farthest_disc_(cover.rim.data(), cover.rim_count, normal.x, normal.y, room);
      if (farthest >= 0) add_wall(wall, body, cover.rim_disc(farthest), flip.depth);
    }
  }
  return simplex_.row_count() > before;
}

void Relaxation::read_poses() {
  const double* point = simplex_.point();
  for (size_t body = 1; body < model_.bodies(); ++body) {
    const Columns& columns = columns_[body];
    poses_[body].position = {point[columns.x], point[columns.x + 1]};
    if (columns.c >= 0) poses_[body].rotation = {point[columns.c], point[columns.c + 1]};
  }
}

Relaxation::Outcome Relaxation::solve(const Conditions& conditions, double leeway, Depths& needed) {
  double stop_at = cutoff_ + kPastCutoff;
  size_t mishaps = 0;
  for (int round = 0; round < kMostLazyRounds; ++round) {
    const Tolerances tolerances{kAttempts[mishaps].pivot, std::max(kAttempts[mishaps].violation, leeway / 4)};
    const Verdict verdict = simplex_.solve(stop_at, kMostPivots, tolerances);
    if (verdict == Verdict::optimal && std::isfinite(objective())) {
      read_poses();
      if (!add_broken_rows(conditions, std::max(leeway, 4 * kAttempts[mishaps].violation))) return Outcome::solved;
    } else if (simplex_.proves(verdict, cutoff_)) {
      for (const size_t row : simplex_.proof()) {
        if (depth_of_row_[row] >= 0) needed[static_cast<size_t>(depth_of_row_[row])] = true;
      }
      return Outcome::refuted;
    } else if (verdict == Verdict::above_cutoff && objective() < cutoff_ + kFarPastCutoff) {
      stop_at = cutoff_ + kFarPastCutoff;
    } else if (++mishaps < std::size(kAttempts)) {
      // Rounding has spoilt the inverse. A fresh one comes by other pivots.
      simplex_.restart();
    } else {
      break;
    }
  }
  return Outcome::failed;
}

Point Relaxation::extent() const {
  const double* point = simplex_.point();
  return {point[extent_], extent_ > 0 ? point[extent_ + 1] : 0};
}

Point Relaxation::vector_of(const Condition& condition) const {
  switch (condition.kind) {
    case Kind::discs:
      return where(condition.second, condition.to) - where(condition.first, condition.from);
    case Kind::pieces:
      return position(condition.second) - position(condition.first) - condition.no_fit->centre;
    case Kind::diagonal:
      return extent();
    default:
      return rotation(condition.second);
  }
}

Configuration Relaxation::configuration(const Conditions& conditions) const {
  Configuration configuration{{}, model_.scene().size(model_.unit() * extent())};
  for (size_t body = 1; body < model_.bodies(); ++body) {
    const AngleRange range = conditions.turn(body).range;
    const double angle = range.middle() + std::remainder(angle_of(rotation(body)) - range.middle(), 360.0);
    configuration.poses.push_back(
        {model_.unit() * position(body), std::clamp(angle, range.low, range.high), conditions.flip(body).flipped});
  }
  return configuration;
}

}  // namespace snug
