// Problems that come with a layout, so that any "no" and any bound above it is known to be wrong.
#pragma once

#include <cstdlib>

#include "compact/compact.h"
#include "geometry/hull.h"
#include "nest/shelves.h"
#include "support/jigsaw.h"

namespace snug {

// `make planted` asks for many more than a quick test does.
inline std::uint64_t planted_count(std::uint64_t quick) {
  const char* wanted = std::getenv("SNUG_PLANTED");
  return wanted != nullptr ? std::strtoull(wanted, nullptr, 10) : quick;
}

// A box, a regular polygon, a frame or a jagged star, of about this radius and somewhere off the origin.
inline Region random_shape(Random& random, double radius) {
  const size_t kind = random.below(5);
  const size_t corners = 3 + random.below(kind == 1 ? 4 : 12);
  Ring ring;
  for (size_t i = 0; i < corners; ++i) {
    const double step = 360 / static_cast<double>(corners);
    const double angle = step * (static_cast<double>(i) + (kind == 1 ? 0 : random.between(-0.2, 0.2)));
    ring.push_back((kind == 1 ? radius : radius * random.between(0.35, 1)) * direction(angle));
  }
  Region shape{{ring}};
  if (kind == 0 || kind == 2) shape = box_region({{}, radius * Point{random.between(0.3, 2), random.between(0.3, 2)}});
  if (kind == 2) shape = difference(shape, translated(scaled(shape, 0.7), 0.1 * bounds(shape).high));
  return translated(shape, radius * Point{random.between(-3, 3), random.between(-3, 3)});
}

inline AngleSet random_angles(Random& random) {
  const std::vector<AngleSet> choices{{},
                                      {},
                                      {{{0, 0}}},
                                      {{{0, 0}, {180, 180}}},
                                      {{{-7, 11}}},
                                      {{{-3, 3}, {177, 183}}},
                                      {{{0, 0}, {90, 90}, {180, 180}, {270, 270}}},
                                      {{{350, 560}}}};
  return choices[random.below(choices.size())];
}

// Random parts, pressed together by compaction. They then shrink by the overlap that compaction may leave.
inline Jigsaw make_heap(size_t copies, std::uint64_t seed) {
  Random random(seed);
  const double unit = std::pow(10.0, random.between(-3, 4));
  const auto kind = static_cast<ContainerKind>(random.below(4));
  Problem problem{{},
                  {kind == ContainerKind::fixed ? ContainerKind::scaled : kind, {}, unit * random.between(3.2, 4.5)}};
  if (problem.container.kind == ContainerKind::scaled)
    problem.container.region = {{convex_hull(random_shape(random, 1))}};
  if (random.chance(0.3)) problem.gap = {0.1 * unit * random.fraction(), 0.1 * unit * random.fraction()};
  const AngleSet angles = random_angles(random);
  const bool flips = random.chance(0.3);
  while (problem.copy_count() < copies) {
    const size_t count = std::min<size_t>(random.chance(0.3) ? 2 : 1, copies - problem.copy_count());
    problem.parts.push_back({"p" + std::to_string(problem.parts.size()),
                             random_shape(random, unit * random.between(0.3, 1)), count,
                             random.chance(0.8) ? angles : random_angles(random), flips});
  }
  const Scene scene(problem);
  Layout layout = scene.layout(compact(scene, *shelve(scene), {.first_reach = 0.2, .seed = seed}).configuration);
  for (Part& part : problem.parts)
    part.shape = offset(part.shape, -scene.tolerance(), scene.tolerance() / 4, Approximation::inner);
  // An angle a rounding error away from a cut would lie on one side of it or the other, depending on how it is written.
  for (Placement& placement : layout.placements) placement.angle = std::round(placement.angle * 1e10) / 1e10;
  if (kind == ContainerKind::fixed) {
    // The container loses a bite that the parts do not use.
    Region room = container_region(problem.container, layout.size);
    Region bite = translated(box_region({{}, {unit, unit}}), room.rings[0][0] - Point{unit / 3, unit / 3});
    for (const Placement& placement : layout.placements) {
      const Region part = placed(problem.parts[placement.part].shape, placement);
      bite = difference(bite, offset(part, problem.gap.border + unit / 100, unit / 100, Approximation::outer));
    }
    problem.container = {kind, difference(room, bite)};
    layout.size = {};
  }
  return {problem, layout};
}

// Three darts that turn freely in a strip: a proof of some ten thousand nodes.
inline Problem darts() {
  const Region dart{{{{0, 0}, {5, 1}, {2, 2}, {1, 4}}}};
  return {{{"a", dart}, {"b", scaled(mirrored(dart), 0.9)}, {"c", scaled(dart, 0.8)}}, {ContainerKind::strip, {}, 6}};
}

// Exact fits and heaps in turn, of two to `most` copies.
inline Jigsaw make_planted(std::uint64_t seed, size_t most) {
  const size_t copies = 2 + Random(seed).below(most - 1);
  return seed % 2 == 0 ? make_jigsaw(copies, seed / 2) : make_heap(copies, seed);
}

}  // namespace snug
