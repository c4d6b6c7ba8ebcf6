#include "compact/compact.h"

#include <gtest/gtest.h>

#include "geometry/discs.h"
#include "geometry/set_operations.h"
#include "model/check.h"
#include "support/jigsaw.h"

namespace snug {
namespace {

Region box(double length, double width) { return box_region({{}, {length, width}}); }

Configuration jostled(const Scene& scene, Configuration configuration, double by, Random& random) {
  for (Pose& pose : configuration.poses) {
    pose.at = pose.at + by * scene.part_size() * direction(random.between(0, 360));
    pose.angle += degrees(by) * random.between(-1, 1);
  }
  return configuration;
}

TEST(Compact, ClosesAJostledJigsawExactly) {
  for (std::uint64_t variety = 0; variety < 128; ++variety) {
    const Jigsaw jigsaw = make_jigsaw(4, variety);
    const Scene scene(jigsaw.problem);
    Random random(variety);
    const Descent descent = compact(scene, jostled(scene, scene.configuration(jigsaw.layout), 0.004, random));
    ASSERT_TRUE(descent.is_layout(scene)) << variety;
    EXPECT_FALSE(check_layout(jigsaw.problem, scene.layout(descent.configuration))) << variety;
    EXPECT_LE(descent.configuration.size.value, jigsaw.layout.size.value * (1 + 1e-6)) << variety;
  }
}

TEST(Compact, TurnsAPartOnlyAsFarAsItMay) {
  const auto length = [](AngleSet angles) {
    const Scene scene({{{"a", box(1, 4), 1, std::move(angles)}}, {ContainerKind::strip, {}, 5}});
    return compact(scene, {{{{3, 2.5}, 20}}, {9}}).configuration.size.value;
  };
  EXPECT_NEAR(length({}), 1, 1e-8);
  EXPECT_NEAR(length({{{10, 30}}}), direction(10).x + 4 * direction(10).y, 1e-8);
}

TEST(Compact, KeepsGapsAroundCorners) {
  // The strip is too narrow for one square beside the other, so their corners meet at the gap.
  const Scene scene({{{"a", box(1, 1), 2, {{{0, 0}}}}}, {ContainerKind::strip, {}, 2.3}, {0.5, 0}});
  const Descent descent = compact(scene, {{{{0.5, 0.5}}, {{2.2, 1.8}}}, {3}});
  EXPECT_NEAR(descent.configuration.size.value, 2.4, 1e-7);
}

// A disc of radius 1 with a bite of the same radius, in which the next one lies 1.5 farther on.
Region crescent() {
  Ring circle;
  for (int step = 0; step < 1200; ++step) circle.push_back(direction(0.3 * step));
  return difference({{circle}}, translated({{circle}}, {1.5, 0}));
}

TEST(Compact, GoesFromCoarseOutlinesToFineOnes) {
  const Problem problem{{{"a", crescent(), 3, {{{0, 0}}}}}, {ContainerKind::strip, {}, 2.001}};
  const Scene scene(problem);
  ASSERT_NE(scene.coarser(), nullptr);
  const Layout loose{{{0, {1.1, 1.0005}}, {0, {3.1, 1.0005}}, {0, {5.1, 1.0005}}}, {7}};
  const Descent descent = compact(scene, scene.configuration(loose));
  EXPECT_FALSE(check_layout(problem, scene.layout(descent.configuration)));
  EXPECT_NEAR(descent.configuration.size.value, 1 + 2 * 1.5 + 0.75, 2e-3);
  EXPECT_LE(compact(scene, descent.configuration).configuration.size.value, descent.configuration.size.value);
}

TEST(Compact, WorksOnFormsBorrowedFromACatalogue) {
  Ring ring;
  for (int i = 0; i < 1200; ++i) ring.push_back(direction(0.3 * i));
  const Part disc{"disc", {{ring}}, 2, {{{0, 0}}}};
  const Scene catalogue({{{"unused", box(3, 1)}, disc}, {}});
  const Scene scene({{disc}, {ContainerKind::strip, {}, 2.001}}, catalogue, std::array<size_t, 1>{1});
  ASSERT_NE(scene.coarser(), nullptr);
  EXPECT_EQ(scene.coarser()->copies(), 2U);
  const Descent descent = compact(scene, {{{{1.1, 1}}, {{3.3, 1}}}, {4.5}});
  EXPECT_FALSE(check_layout(scene.problem(), scene.layout(descent.configuration)));
  EXPECT_NEAR(descent.configuration.size.value, 4, 1e-4);
}

TEST(Compact, ClaimsNoLayoutThatItGaveUpMeasuring) {
  const Scene scene({{{"a", box(1, 1), 2}}, {ContainerKind::strip, {}, 1}});
  const Configuration apart{{{{0.5, 0.5}}, {{2.5, 0.5}}}, {3}};
  const auto at_once = [] { return true; };
  EXPECT_TRUE(compact(scene, apart, {.stop = at_once}).is_layout(scene));
  const Descent given_up = compact(scene, apart, {.stop = at_once, .gives_up = true});
  EXPECT_FALSE(given_up.is_layout(scene));
  EXPECT_EQ(given_up.configuration.poses.size(), 2U);
}

TEST(Compact, HandlesMoreCopiesThanMoveAtOnce) {
  const Scene scene({{{"a", box(1, 1), 400, {{{0, 0}}}}}, {ContainerKind::strip, {}, 10.1}});
  Configuration start{{}, {40.4}};
  for (int column = 0; column < 40; ++column) {
    for (int row = 0; row < 10; ++row) start.poses.push_back({{0.5 + 1.01 * column, 0.5 + 1.01 * row}});
  }
  const Descent descent = compact(scene, start);
  EXPECT_TRUE(descent.is_layout(scene));
  EXPECT_LT(descent.configuration.size.value, 40.2);
}

TEST(Separate, KeepsToItsHypothesis) {
  const Scene scene({{{"a", box(1, 1), 2}}, {ContainerKind::fixed, box(5, 3)}});
  Hypothesis hypothesis = scene.root();
  hypothesis.turns[0].angles = {{{30, 40}}};
  hypothesis.regions.push_back({Body(1), Body(2), box_region({{-3, -0.1}, {-2, 0.1}})});
  const Descent descent = separate(scene, {{{{2, 1.5}}, {{2.3, 1.5}}}}, &hypothesis);
  const std::vector<Pose>& poses = descent.configuration.poses;
  EXPECT_TRUE(descent.is_layout(scene));
  EXPECT_TRUE(hypothesis.turns[0].angles.allows(poses[0].angle));
  EXPECT_GE(depth(hypothesis.regions[0].region, poses[1].at - poses[0].at), -1e-7);
}

TEST(Separate, ReportsTheOverlapThatItCannotRemove) {
  const Scene scene({{{"a", box(1, 1), 2, {{{0, 0}}}}}, {ContainerKind::fixed, box(1.7, 1)}});
  const Descent descent = separate(scene, {{{{0.6, 0.5}}, {{1.1, 0.5}}}});
  EXPECT_FALSE(descent.is_layout(scene));
  EXPECT_GE(descent.overlap, 0.1 - 1e-9);
  EXPECT_LE(descent.overlap, 0.3 + 1e-9);
}

TEST(Discs, LieWithinTheirRegion) {
  for (std::uint64_t variety = 0; variety < 16; ++variety) {
    const Region shape = make_jigsaw(3, variety).problem.parts[1].shape;
    const double size = bounds(shape).diagonal();
    for (const Disc& disc : covering_discs(shape, 40, size))
      EXPECT_GE(depth(shape, disc.centre), disc.radius - 1e-14 * size);
  }
  EXPECT_EQ(largest_disc(box(10, 2)), (Disc{{5, 1}, 1}));
}

TEST(Discs, TouchTheirFootEvenAHairFromACorner) {
  const Disc disc = disc_touching(Boundary(box(1, 1)), {1 - 1e-16, 0}, {0, 1}, 2);
  EXPECT_NEAR(distance(disc.centre, {1, 0}), disc.radius, 1e-12);
}

}  // namespace
}  // namespace snug
