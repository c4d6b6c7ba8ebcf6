// A rectangle cut into pieces that are then scrambled: a problem with a known exact fit.
#pragma once

#include "geometry/offset.h"
#include "geometry/set_operations.h"
#include "model/random.h"
#include "model/scene.h"

namespace snug {

struct Jigsaw {
  Problem problem;
  Layout layout;
};

// Bits of `variety` choose the container (two bits), gaps, flips, and the kind of angles (two bits).
inline Jigsaw make_jigsaw(size_t pieces, std::uint64_t variety) {
  Random random(variety);
  const auto kind = static_cast<ContainerKind>(variety % 4);
  const double unit = std::pow(10.0, random.between(-3, 4));
  const double gap = (variety & 4U) != 0 ? 0.05 * unit : 0;
  const size_t columns = pieces + (kind == ContainerKind::fixed ? 1 : 0);
  const Point corner = unit * Point{static_cast<double>(columns), 1.5};
  Region sheet = box_region({{}, corner});
  Jigsaw jigsaw{{{}, {kind, {}, corner.y}, {gap, gap / 2}}, {}};
  if (kind == ContainerKind::scaled) jigsaw.problem.container.region = scaled(sheet, 0.5);
  if (kind != ContainerKind::fixed) {
    jigsaw.layout.size = kind == ContainerKind::rectangle ? Size{corner.x * corner.y, corner.x, corner.y}
                                                          : Size{kind == ContainerKind::strip ? corner.x : 2};
  }
  for (size_t column = 0; column < columns; ++column) {
    Ring left_of_cut{{-unit, 2 * unit}, {-unit, -unit}};
    for (const double y : {-0.1, 0.4, 0.8, 1.1, 1.6}) {
      left_of_cut.push_back(unit * Point{static_cast<double>(column + 1) + random.between(-0.35, 0.35), y});
    }
    const Region piece = column + 1 == columns ? sheet : intersection(sheet, {{left_of_cut}});
    sheet = difference(sheet, {{left_of_cut}});
    // The first piece of a fixed container is its bay.
    if (kind == ContainerKind::fixed && column == 0) {
      jigsaw.problem.container.region = sheet;
      continue;
    }
    const Placement placement{jigsaw.problem.parts.size(), unit * Point{random.between(-9, 9), random.between(-9, 9)},
                              random.between(0, 360), (variety & 8U) != 0 && random.chance(0.5)};
    const Region inner = offset(piece, -gap / 2, gap / 10, Approximation::inner);
    const Region shape = rotated(translated(inner, -placement.move), -placement.angle);
    Part part{"p" + std::to_string(placement.part), placement.flip ? mirrored(shape) : shape};
    part.may_flip = (variety & 8U) != 0;
    const double angle = placement.angle;
    if (variety / 16 % 4 == 1) part.angles = {{{angle - random.between(0, 20), angle + random.between(0, 20)}}};
    if (variety / 16 % 4 == 2) part.angles = {{{angle, angle}, {angle + 90, angle + 90}, {angle + 180, angle + 185}}};
    if (variety / 16 % 4 == 3) part.angles = {{{angle, angle}}};
    jigsaw.problem.parts.push_back(std::move(part));
    jigsaw.layout.placements.push_back(placement);
  }
  return jigsaw;
}

// Whether the hypothesis holds the configuration, with the share `slack` of each region's own slack around it.
inline bool holds(const Hypothesis& hypothesis, const Configuration& solution, double slack) {
  PerBody<Point> at(1);
  for (size_t index = 0; index < solution.poses.size(); ++index) {
    const Pose& pose = solution.poses[index];
    const Turn& turn = hypothesis.turns[index];
    if (!turn.angles.allows(pose.angle, 1e-13) || turn.flip == (pose.flip ? Flip::no : Flip::yes)) return false;
    at.push_back(pose.at);
  }
  at.push_back({solution.size.length, solution.size.width});
  return std::ranges::all_of(hypothesis.regions, [&](const PairRegion& pair) {
    return pair.slack > 0 && depth(pair.region, at[pair.second] - at[pair.first]) >= slack * pair.slack;
  });
}

}  // namespace snug
