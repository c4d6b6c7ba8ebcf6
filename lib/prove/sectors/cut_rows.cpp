#include "prove/sectors/cut_rows.h"

namespace snug {
namespace {

// The tables are no finer than this, so discs do the rest.
constexpr double kShallowestCut = 0.001;
constexpr double kShallowestSharpCut = 5e-5;

// Fine tables are slow to make and to read, so they wait until the search has made so many attempts at a cut.
struct Stage {
  double attempts;
  Grain grain;
};
constexpr Stage kStages[] = {
    {1000, {1, 8000}}, {10000, {2, 8000}}, {100000, {2, 30'000}}, {1e6, {3, 30'000}}, {kInfinity, {4, 110'000}}};
constexpr Stage kSharpStages[] = {{300, {2, 8000}}, {3000, {3, 8000}}, {kInfinity, {4, 8000}}};

constexpr int kStepsPerView = Standoffs::kFinestSteps / Standoffs::steps(0);

StepRange turned_back(StepRange range, int steps) {
  if (range.width == Standoffs::kFinestSteps) return {0, range.width};
  return {static_cast<std::uint16_t>((range.low + Standoffs::kFinestSteps - steps) % Standoffs::kFinestSteps),
          range.width};
}

PairPose turned(const PairPose& pose, Point by) {
  return {rotated(pose.apart, by), rotated(pose.first, by), rotated(pose.second, by)};
}

PairPose pose_of(const Condition& pair, const LinearProgram& program) {
  return {program.position(pair.second) - program.position(pair.first), program.rotation(pair.first),
          program.rotation(pair.second)};
}

}  // namespace

CutRows::CutRows(SectorModel& model, CoreRows& cores)
    : standoffs_(model.standoffs), cores_(cores), finder_(model.standoffs, model.cuts) {
  for (size_t view = 0; view < views_.size(); ++view)
    views_[view] = direction(360.0 * static_cast<double>(view) / static_cast<double>(views_.size()));
}

Cell CutRows::cell_of(const Conditions& conditions, const Condition& bearing) const {
  const auto form = [&](Body body) {
    return static_cast<std::uint16_t>(standoffs_.form(body, conditions.flip(body).flipped));
  };
  return {form(bearing.first), form(bearing.second), bearing.steps, conditions.turn(bearing.first).steps,
          conditions.turn(bearing.second).steps};
}

bool CutRows::is_too_near(const Conditions& conditions, const Condition& bearing, const LinearProgram& program) {
  return is_sharp(bearing.first, bearing.second) ||
         finder_.is_too_near(cell_of(conditions, bearing), pose_of(bearing, program));
}

Grain CutRows::grain(bool is_sharp) const {
  const auto attempts = static_cast<double>(finder_.attempts());
  const std::span<const Stage> stages = is_sharp ? std::span<const Stage>(kSharpStages) : kStages;
  return std::ranges::upper_bound(stages, attempts, {}, &Stage::attempts)->grain;
}

bool CutRows::add_broken(const Conditions& conditions, double leeway, Source source, LinearProgram& program) {
  bool added = false;
  for (const Condition& bearing : conditions.bearings()) {
    if (!bearing.has_cone) continue;
    const Body first = bearing.first;
    const Body second = bearing.second;
    if (!conditions.flip(first).has_cone || !conditions.flip(second).has_cone) continue;
    Cell cell = cell_of(conditions, bearing);
    PairPose pose = pose_of(bearing, program);
    const double reach = standoffs_.reach(cell.first_form) + standoffs_.reach(cell.second_form);
    if (dot(pose.apart, pose.apart) > reach * reach) continue;
    // Turning the whole pair keeps all that it can do, so cells that differ only by that share their cuts.
    const int view = cell.bearing.low / kStepsPerView;
    const Point turn = views_[static_cast<size_t>(view)];
    for (StepRange* range : {&cell.bearing, &cell.first, &cell.second})
      *range = turned_back(*range, view * kStepsPerView);
    pose = turned(pose, {turn.x, -turn.y});
    const bool sharp = standoffs_.are_convex(cell.first_form, cell.second_form);
    const double above = std::max(leeway, sharp ? kShallowestSharpCut : kShallowestCut);
    std::optional<PairCut> cut;
    if (source == Source::known) {
      cut = finder_.known(cell, pose, above);
    } else if (finder_.is_worth_a_try(cell) &&
               (sharp ? cores_.first_tiles_clash(conditions, first, second, above) : finder_.is_too_near(cell, pose))) {
      cut = finder_.fresh(cell, pose, above, grain(sharp));
    }
    if (!cut) continue;
    const PairPose factors = turned(cut->factors, turn);
    program.add({first, -factors.apart, factors.first}, {second, factors.apart, factors.second}, cut->floor,
                {bearing.depth,
                 {conditions.turn(first).depth, conditions.turn(second).depth},
                 {conditions.flip(first).depth, conditions.flip(second).depth}});
    added = true;
  }
  return added;
}

}  // namespace snug
