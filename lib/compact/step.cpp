#include "compact/step.h"

namespace snug {
namespace {

// Variables are in units of the reach. A turn is measured by how far it carries the part's farthest point.
constexpr double kWallReach = 4;
constexpr double kLargestTurn = 0.3;  // Radians.
// A small pull on each variable. Parts with room then settle instead of jumping between corners of the trust region,
// and the simplex meets few ties.
constexpr double kDrift = 2e-5;
// That pull is arbitrary, so a warm start need not put right what is no stronger.
constexpr double kNegligibleCost = 5 * kDrift;
constexpr int kFewestVariablesToStartWarm = 50;
// What a unit of overlap costs against a unit of the container, for each copy in a chain and beyond them.
constexpr double kOverlapCostPerCopy = 4;
constexpr double kOverlapCost = 50;
constexpr double kSideCost = 100;
constexpr int kPivotsBetweenLooks = 200;
constexpr int kMostPivotsPerVariable = 100;

class RowBuilder {
 public:
  explicit RowBuilder(double floor) { row_.floor = floor; }
  void add(int variable, double coefficient) {
    if (variable < 0 || coefficient == 0) return;
    row_.variables[terms_] = variable;
    row_.coefficients[terms_++] = coefficient;
  }
  void add(int x, Point coefficients) {
    if (x < 0) return;
    add(x, coefficients.x);
    add(x + 1, coefficients.y);
  }
  const Row& row() const { return row_; }

 private:
  Row row_;
  int terms_ = 0;
};

// The container's size as a length, and how that changes with its extent.
double size_merit(const ContainerModel& container, Point extent) {
  return container.has_far_corner() ? 2 * std::sqrt(extent.x * extent.y) : extent.x;
}
Point size_slope(const ContainerModel& container, Point extent) {
  if (!container.has_far_corner()) return {1, 0};
  return {std::sqrt(extent.y / extent.x), std::sqrt(extent.x / extent.y)};
}

}  // namespace

Stepper::Stepper(const Scene& scene, const Freedom& freedom, const DescentOptions& options)
    : scene_(scene),
      freedom_(freedom),
      options_(options),
      finder_(scene, options.seed, options.gives_up ? options.stop : nullptr) {
  Random random(options.seed);
  for (size_t i = 0; i < 3 * scene.copies(); ++i) drift_.push_back(kDrift * random.between(-1, 1));
}

const ContactFinder& Stepper::look(const Configuration& configuration, double reach) {
  bool turning = false;
  reaches_.clear();
  for (const Copy copy : scene_.each_copy()) {
    const bool turns = freedom_.moves[copy] && freedom_.angles[copy].width() > 0;
    const double swing = radians(freedom_.angles[copy].width()) * scene_.form(copy).radius;
    reaches_.push_back(freedom_.moves[copy] ? reach + std::min(reach, swing) : 0);
    turning |= turns;
  }
  finder_.find(configuration, reaches_, freedom_.shrinks || freedom_.reshapes ? kWallReach * reach : 0, turning);
  return finder_;
}

void Stepper::lay_out_variables(const Configuration& from, double reach) {
  variables_.clear();
  slacks_.clear();
  const auto add = [&](double low, double high, double cost) {
    variables_.push_back({low, high, cost});
    return static_cast<int>(variables_.size()) - 1;
  };
  const double most_slack = 100 + 10 * (finder_.deepest() + stray(from)) / reach;
  const auto add_slack = [&](double cost) { return slacks_.emplace_back(add(0, most_slack, cost)); };

  extent_ = -1;
  if (freedom_.shrinks || freedom_.reshapes) {
    const Point extent = scene_.container().extent(from.size);
    const Point slope = (freedom_.shrinks ? 1 : -kDrift) * size_slope(scene_.container(), extent);
    const double growth = freedom_.shrinks ? most_slack : kWallReach;
    extent_ = add(-std::min(kWallReach, extent.x / 2 / reach), growth, slope.x);
    if (scene_.container().has_far_corner()) add(-std::min(kWallReach, extent.y / 2 / reach), growth, slope.y);
  }
  side_slack_ = freedom_.sides.empty() ? -1 : add_slack(kSideCost);
  // While shrinking, overlap is only the last step's error, and one slack for all keeps the program small.
  const auto copies = static_cast<double>(scene_.copies());
  const int common_slack = freedom_.shrinks ? add_slack(kOverlapCost + kOverlapCostPerCopy * copies) : -1;

  columns_.assign(scene_.copies(), {-1, -1, common_slack});
  for (const Copy copy : scene_.each_copy()) {
    if (!freedom_.moves[copy]) continue;
    Columns& columns = columns_[copy];
    const Pose& pose = from.poses[copy];
    const Point pull = scene_.container().outward(pose.at + Point{reach, reach});
    columns.x = add(-1, 1, drift_[3 * copy] + freedom_.gravity * pull.x);
    add(-1, 1, drift_[3 * copy + 1] + freedom_.gravity * pull.y);
    if (const AngleRange range = freedom_.angles[copy]; range.width() > 0) {
      const double per_radian = scene_.form(copy).radius / reach;
      const double most = std::min(1.0, kLargestTurn * per_radian);
      columns.turn = add(std::max(-most, radians(range.low - pose.angle) * per_radian),
                         std::min(most, radians(range.high - pose.angle) * per_radian), drift_[3 * copy + 2]);
    }
    if (!freedom_.shrinks) columns.slack = add_slack(1);
  }
}

void Stepper::add_contact(const Contact& contact, const Configuration& from, double reach) {
  RowBuilder row(-contact.room / reach);
  const auto add_copy = [&](Copy copy, Point normal) {
    const Columns& columns = columns_[copy];
    row.add(columns.x, normal);
    row.add(columns.turn, cross(contact.point - from.poses[copy].at, normal) / scene_.form(copy).radius);
  };
  add_copy(contact.second.copy(), contact.normal);
  row.add(columns_[contact.second.copy()].slack, 1.0);
  if (contact.first == kContainer) {
    row.add(extent_, contact.growth);
  } else {
    add_copy(contact.first.copy(), -contact.normal);
    if (!freedom_.shrinks) row.add(columns_[contact.first.copy()].slack, 1.0);
  }
  if (row.row().coefficients[0] != 0) simplex_.add(row.row());
}

double Stepper::side_room(const Side& side, const Configuration& configuration) const {
  const auto position = [&](Body body) {
    if (body == kContainer) return Point{};
    return body == scene_.far_corner() ? scene_.container().extent(configuration.size)
                                       : configuration.poses[body.copy()].at;
  };
  return dot(side.normal, position(side.second) - position(side.first)) - side.offset;
}

double Stepper::stray(const Configuration& configuration) const {
  double farthest = 0;
  for (const Side& side : freedom_.sides) farthest = std::max(farthest, -side_room(side, configuration));
  return farthest;
}

void Stepper::add_side(const Side& side, const Configuration& from, double reach) {
  const double room = side_room(side, from) / reach;
  if (room > 2 * (1 + kWallReach)) return;
  const auto column = [&](Body body) {
    return body == kContainer ? -1 : body == scene_.far_corner() ? extent_ : columns_[body.copy()].x;
  };
  RowBuilder row(-room);
  row.add(column(side.second), side.normal);
  row.add(column(side.first), -side.normal);
  row.add(side_slack_, 1.0);
  simplex_.add(row.row());
}

bool Stepper::solve() {
  const long before = simplex_.pivots();
  const auto count = static_cast<long>(variables_.size());
  warm_start_.apply(simplex_, kNegligibleCost);
  Verdict verdict = Verdict::unfinished;
  while (verdict == Verdict::unfinished && simplex_.pivots() - before < kMostPivotsPerVariable * count) {
    if (options_.is_stopped()) return false;
    verdict = simplex_.solve(kInfinity, kPivotsBetweenLooks);
  }
  const auto rows = static_cast<double>(simplex_.row_count());
  const double per_pivot = 0.1 + 1e-3 * rows + 4e-5 * static_cast<double>(count * count);
  effort_ += 0.03 * rows + per_pivot * static_cast<double>(simplex_.pivots() - before);
  const bool solved = verdict == Verdict::optimal;
  warm_start_ = solved && count >= kFewestVariablesToStartWarm ? WarmStart(simplex_) : WarmStart();
  return solved;
}

Stepper::Step Stepper::read_step(const Configuration& from, double reach) const {
  const double* point = simplex_.point();
  Step step{from};
  for (const Copy copy : scene_.each_copy()) {
    const Columns& columns = columns_[copy];
    if (columns.x < 0) continue;
    Pose& pose = step.configuration.poses[copy];
    const Point move{point[columns.x], point[columns.x + 1]};
    pose.at = pose.at + reach * move;
    step.moved = std::max({step.moved, std::abs(move.x), std::abs(move.y)});
    step.promise += freedom_.gravity * scene_.container().remoteness(pose.at);
    if (columns.turn < 0) continue;
    const double turn = degrees(point[columns.turn] * reach / scene_.form(copy).radius);
    pose.angle = std::clamp(pose.angle + turn, freedom_.angles[copy].low, freedom_.angles[copy].high);
    step.moved = std::max(step.moved, std::abs(point[columns.turn]));
  }
  if (extent_ >= 0) {
    const Point change{point[extent_], scene_.container().has_far_corner() ? point[extent_ + 1] : 0};
    const Point extent = scene_.container().extent(from.size) + reach * change;
    step.configuration.size = scene_.container().size(extent);
    step.moved = std::max({step.moved, std::abs(change.x) / kWallReach, std::abs(change.y) / kWallReach});
    if (freedom_.shrinks) step.promise += size_merit(scene_.container(), extent);
  }
  for (const int slack : slacks_) step.promise += reach * point[slack] * variables_[static_cast<size_t>(slack)].cost;
  return step;
}

std::optional<Stepper::Step> Stepper::step(const Configuration& from, double reach) {
  if (options_.is_stopped()) return std::nullopt;
  lay_out_variables(from, reach);
  simplex_.reset(variables_, DenseSimplex::Ranges::enforced);
  for (const Contact& contact : finder_.contacts()) add_contact(contact, from, reach);
  for (const Side& side : freedom_.sides) add_side(side, from, reach);
  if (!solve()) return std::nullopt;
  return read_step(from, reach);
}

}  // namespace snug
