#include <gtest/gtest.h>

#include "geometry/set_operations.h"
#include "model/check.h"
#include "nest/coarse_outlines.h"
#include "nest/lattice/lattice_search.h"
#include "nest/shelves.h"
#include "nest/ways/block_plan.h"
#include "nest/ways/way.h"
#include "support/planted.h"

namespace snug {
namespace {

Region box(double length, double width) { return box_region({{}, {length, width}}); }
Container strip(double width) { return {ContainerKind::strip, {}, width}; }
AngleSet half_turns() { return {{{0, 0}, {180, 180}}}; }

Region disc(double radius, int corners) {
  Ring ring;
  for (int i = 0; i < corners; ++i) ring.push_back(radius * direction(360.0 * i / corners));
  return {{ring}};
}

Layout best_lattice(const Problem& problem) {
  const Scene scene(problem);
  LatticeSearch search(scene, 0, scene.container().size_of(2 * shelve(scene).value().size.value));
  while (search.step()) {
  }
  return scene.layout(search.best().value());
}

Layout after_effort(const Problem& problem, double effort) {
  const Scene scene(problem);
  Incumbent best(scene, {});
  best.take(shelve(scene).value());
  const std::unique_ptr<Way> way = make_way(best, {.stop = [] { return false; }});
  while (effort > 0) effort -= 1 + way->attempt(0);
  way->gather();
  return best.layout();
}

TEST(Lattice, TilesAStripWithShapesThatTileIt) {
  const Problem triangles{{{"a", {{{{3, 1}, {10, 1}, {3, 5}}}}, 600, half_turns()}}, strip(40)};
  const Problem tees{{{"a", united(box(3, 1), translated(box(1, 1), {1, 1})), 3000}}, strip(30)};
  EXPECT_NEAR(best_lattice(triangles).size.value, 210, 1e-6);
  EXPECT_LE(best_lattice(tees).size.value, 404);
  EXPECT_FALSE(check_layout(tees, best_lattice(tees)));
}

TEST(Lattice, PutsDiscsInHexagonalRows) {
  // Ten rows of 40 just fit.
  const Problem discs{{{"a", disc(1, 200), 400}}, strip(2 + 9 * std::sqrt(3.0) + 0.01)};
  EXPECT_NEAR(best_lattice(discs).size.value, 81, 0.2);
}

TEST(Lattice, IsValidForAnyShapeGapAndContainer) {
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    Random random(seed);
    Problem problem{{{"a", random_shape(random, 1), 20 + random.below(200), random_angles(random)}}};
    if (seed % 3 == 1) problem.container = strip(random.between(4, 12));
    if (seed % 3 == 2) problem.container = {ContainerKind::scaled, translated(disc(1, 5), {7, 0})};
    if (seed % 2 == 0) problem.gap = {random.between(0, 0.3), random.between(0, 0.3)};
    const Layout layout = best_lattice(problem);
    const std::optional<LayoutFault> fault = check_layout(problem, layout);
    EXPECT_FALSE(fault) << "seed " << seed << ": " << describe(*fault, problem, layout);
  }
}

TEST(CoarseOutlines, CoverThePartsWithFarFewerVertices) {
  const Region keyhole = united(translated(disc(0.4, 60), {9, 0}), translated(box(2, 0.2), {9, -0.1}));
  const Problem problem{{{"a", difference(disc(10, 500), keyhole), 20}, {"b", box(30, 3), 2}}, strip(60)};
  const Problem coarse = with_coarse_outlines(Scene(problem)).value();
  EXPECT_LT(vertex_count(coarse.parts[0].shape), 40U);
  EXPECT_LT(area(difference(problem.parts[0].shape, coarse.parts[0].shape)), 1e-9);
  EXPECT_LT(area(coarse.parts[0].shape), 1.03 * area(problem.parts[0].shape));
  EXPECT_EQ(coarse.parts[1].shape, problem.parts[1].shape);
  EXPECT_FALSE(with_coarse_outlines(Scene({{problem.parts[1]}})));
}

TEST(CoarseOutlines, SmoothAFineSaw) {
  Ring saw;
  for (int corner = 0; corner < 800; ++corner) saw.push_back((10 + 0.5 * (corner % 2)) * direction(0.45 * corner));
  const Scene scene({{{"saw", {{saw}}, 20}}, {ContainerKind::strip, {}, 50}});
  EXPECT_LE(vertex_count(with_coarse_outlines(scene).value().parts[0].shape), 120);
}

TEST(BlockPlan, DealsEachCopyOnce) {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    Random random(seed);
    Problem problem{{}, strip(12)};
    for (size_t most = size_t{1} << random.below(10); problem.copy_count() < 600;)
      problem.parts.push_back({"a", box(random.between(1, 4), random.between(1, 3)), 1 + random.below(most)});
    std::vector<size_t> dealt(problem.parts.size());
    size_t leaders_copies = 0;
    for (const BlockPlan& block : plan_blocks(Scene(problem))) {
      if (block.leads) leaders_copies = block.parts.size();
      ASSERT_GT(block.parts.size(), 0U);
      ASSERT_LE(block.parts.size(), leaders_copies);
      for (const size_t part : block.parts) dealt[part] += block.repeats;
    }
    EXPECT_EQ(dealt, problem.free_counts()) << "seed " << seed;
  }
}

TEST(Ways, JoinBlocksWithGapsBordersAndPins) {
  Problem problem{{}, strip(8.5), {0.1, 0.2}};
  for (int size = 0; size < 240; ++size) {
    const Region wedge{{{{0, 0}, {3 + size / 1000.0, 0}, {0, 1.0 + size % 2}}}};
    problem.parts.push_back({"wedge", wedge, 1, half_turns()});
  }
  problem.pins = {{0, {1, 1}, 0, false, true}};
  const Layout layout = after_effort(problem, 1.5e6);
  EXPECT_FALSE(check_layout(problem, layout));
  EXPECT_LT(layout.size.value, 0.8 * shelve(Scene(problem)).value().size.value);
}

TEST(Ways, DoAsWellAtAnyAngleAsAtRightAngles) {
  const Region ell{{{{0, 0}, {2, 0}, {2, 1}, {1, 1}, {1, 2}, {0, 2}}}};
  EXPECT_NEAR(after_effort({{{"ell", ell, 12}, {"bar", box(3, 1), 4}}, strip(6)}, 1.5e6).size.value, 8, 1e-5);
}

}  // namespace
}  // namespace snug
