#include "prove/sectors/cut_rows.h"

namespace snug {
namespace {

// The tables are no finer than this, so discs do the rest.
constexpr double kShallowestCut = 0.001;

PairPose pose_of(const Condition& pair, const LinearProgram& program) {
  return {program.position(pair.second) - program.position(pair.first), program.rotation(pair.first),
          program.rotation(pair.second)};
}

}  // namespace

Cell CutRows::cell_of(const Conditions& conditions, const Condition& bearing) const {
  const auto form = [&](Body body) {
    return static_cast<std::uint16_t>(standoffs_.form(body, conditions.flip(body).flipped));
  };
  return {form(bearing.first), form(bearing.second), bearing.steps, conditions.turn(bearing.first).steps,
          conditions.turn(bearing.second).steps};
}

bool CutRows::is_too_near(const Conditions& conditions, const Condition& bearing, const LinearProgram& program) {
  return finder_.is_too_near(cell_of(conditions, bearing), pose_of(bearing, program));
}

bool CutRows::add_broken(const Conditions& conditions, double leeway, Source source, LinearProgram& program) {
  const double above = std::max(leeway, kShallowestCut);
  bool added = false;
  for (const Condition& bearing : conditions.bearings()) {
    if (!bearing.has_cone) continue;
    const Body first = bearing.first;
    const Body second = bearing.second;
    if (!conditions.flip(first).has_cone || !conditions.flip(second).has_cone) continue;
    const Cell cell = cell_of(conditions, bearing);
    const PairPose pose = pose_of(bearing, program);
    const double reach = standoffs_.reach(cell.first_form) + standoffs_.reach(cell.second_form);
    if (dot(pose.apart, pose.apart) > reach * reach) continue;
    const std::optional<PairCut> cut =
        source == Source::fresh ? finder_.fresh(cell, pose, above) : finder_.known(cell, pose, above);
    if (!cut) continue;
    program.add({first, -cut->factors.apart, cut->factors.first}, {second, cut->factors.apart, cut->factors.second},
                cut->floor,
                {bearing.depth,
                 {conditions.turn(first).depth, conditions.turn(second).depth},
                 {conditions.flip(first).depth, conditions.flip(second).depth}});
    added = true;
  }
  return added;
}

}  // namespace snug
