#include "prove/sectors/cut_rows.h"

namespace snug {
namespace {

// The tables are no finer than this, so discs do the rest.
constexpr double kShallowestCut = 0.001;
constexpr double kShallowestSharpCut = 5e-5;

// Fine tables are slow to make and to read, and only a long search uses a cut often. So each stage lasts until the
// search has made about so many attempts at a cut.
struct Stage {
  double attempts;
  double free_tries;
  Grain grain;
};
constexpr Stage kStages[] = {{500, 2, {1, 8000}},          {1e3, 3, {2, 8000}},      {5e3, 4, {3, 8000}},
                             {2e4, 8, {3, 30'000}},        {2.5e5, 16, {4, 30'000}}, {1e6, 24, {4, 110'000}},
                             {kInfinity, 36, {4, 440'000}}};
// Narrow angles make few cells, and so few attempts. That is why nodes count too.
constexpr std::uint64_t kNodesPerAttempt = 8;
// Convex tables are cheap, so they may be finer by so many levels and times the entries, until they lose only this
// share of the cut's depth.
constexpr int kConvexLevels = 2;
constexpr int kConvexEntries = 4;
constexpr double kConvexError = 0.25;

const Stage& stage_after(std::uint64_t attempts) {
  return *std::ranges::upper_bound(kStages, static_cast<double>(attempts), {}, &Stage::attempts);
}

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

double CutRows::rough_standoff(const Conditions& conditions, const Condition& bearing, const LinearProgram& program) {
  return finder_.rough_standoff(cell_of(conditions, bearing), pose_of(bearing, program));
}

Grain CutRows::convex_grain(const Cell& cell, double depth, Grain of_slices) const {
  int level = 0;
  const int finest = std::min(of_slices.finest_level + kConvexLevels, standoffs_.finest_level());
  while (level < finest && standoffs_.mean_error(cell.first_form, cell.second_form, level) > kConvexError * depth)
    ++level;
  return {level, kConvexEntries * of_slices.most_entries};
}

void CutRows::start(const Conditions& conditions) {
  ++nodes_;
  pairs_.clear();
  for (const Condition& bearing : conditions.bearings()) {
    if (!bearing.has_cone || !conditions.flip(bearing.first).has_cone || !conditions.flip(bearing.second).has_cone)
      continue;
    // Turning the whole pair keeps all that it can do, so cells that differ only by that share their cuts.
    Cell cell = cell_of(conditions, bearing);
    const int view = cell.bearing.low / kStepsPerView;
    for (StepRange* range : {&cell.bearing, &cell.first, &cell.second})
      *range = turned_back(*range, view * kStepsPerView);
    pairs_.push_back({&bearing, cell, views_[static_cast<size_t>(view)],
                      standoffs_.reach(cell.first_form) + standoffs_.reach(cell.second_form),
                      standoffs_.are_convex(cell.first_form, cell.second_form)});
  }
}

std::optional<PairCut> CutRows::fresh(const Conditions& conditions, const Pair& pair, const PairPose& pose,
                                      double above) {
  const Stage& stage = stage_after(finder_.attempts() + nodes_ / kNodesPerAttempt);
  if (!finder_.is_worth_a_try(pair.cell, stage.free_tries)) return std::nullopt;
  const bool clashes = pair.is_sharp
                           ? cores_.first_tiles_clash(conditions, pair.bearing->first, pair.bearing->second, above)
                           : finder_.is_too_near(pair.cell, pose);
  if (!clashes) return std::nullopt;
  return finder_.fresh(pair.cell, pose, above,
                       pair.is_sharp ? convex_grain(pair.cell, above, stage.grain) : stage.grain);
}

bool CutRows::add_broken(const Conditions& conditions, double leeway, Source source, LinearProgram& program) {
  bool added = false;
  for (const Pair& pair : pairs_) {
    const Condition& bearing = *pair.bearing;
    const Body first = bearing.first;
    const Body second = bearing.second;
    PairPose pose = pose_of(bearing, program);
    if (dot(pose.apart, pose.apart) > pair.reach * pair.reach) continue;
    pose = turned(pose, {pair.turn.x, -pair.turn.y});
    const double above = std::max(leeway, pair.is_sharp ? kShallowestSharpCut : kShallowestCut);
    const std::optional<PairCut> cut =
        source == Source::fresh ? fresh(conditions, pair, pose, above) : finder_.known(pair.cell, pose, above);
    if (!cut) continue;
    const PairPose factors = turned(cut->factors, pair.turn);
    program.add({first, -factors.apart, factors.first}, {second, factors.apart, factors.second}, cut->floor,
                {bearing.depth,
                 {conditions.turn(first).depth, conditions.turn(second).depth},
                 {conditions.flip(first).depth, conditions.flip(second).depth}});
    added = true;
  }
  return added;
}

}  // namespace snug
