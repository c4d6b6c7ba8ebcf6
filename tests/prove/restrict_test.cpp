#include "prove/restrict/restrict.h"

#include <gtest/gtest.h>

#include "support/jigsaw.h"

namespace snug {
namespace {

constexpr Rules kRoot{true, false, false};
constexpr Rules kGeometric{true, true, false};
constexpr Rules kLinear{true, false, true};

Scene squares_in(const Container& container, size_t count, Gap gap = {}) {
  return Scene({{{"square", box_region({{0, 0}, {1, 1}}), count, {{{0, 0}}}}}, container, gap});
}

bool may_fit(const Scene& scene, double limit, Rules rules = {}) {
  Hypothesis root = scene.root();
  root.limit = limit;
  return Restrictor(scene).restrict(root, rules);
}

TEST(Restriction, KeepsAnExactFitWithItsSlack) {
  for (std::uint64_t variety = 0; variety < 128; ++variety) {
    const Jigsaw jigsaw = make_jigsaw(2 + variety % 3, variety);
    const Scene scene(jigsaw.problem);
    const Configuration solution = scene.configuration(jigsaw.layout);
    Random random(variety);
    Hypothesis hypothesis = scene.root();
    if (scene.container().shrinks()) hypothesis.limit = solution.size.value;
    Restrictor restrictor(scene);
    for (const double width : {90.0, 3.0, 1e-3, 0.0}) {
      ASSERT_TRUE(restrictor.restrict(hypothesis, width > 1 ? kGeometric : Rules{})) << variety;
      ASSERT_TRUE(holds(hypothesis, solution, 1)) << variety << " " << width;
      for (const Copy copy : scene.each_copy()) {
        const Pose& pose = solution.poses[copy];
        const AngleRange range{pose.angle - width * random.fraction(), pose.angle + width * random.fraction()};
        hypothesis.turns[copy] = {{{range}}, pose.flip ? Flip::yes : Flip::no};
        unsettle(hypothesis, Body::of(copy));
      }
      ++hypothesis.detail;
    }
    ASSERT_TRUE(restrictor.restrict(hypothesis) && holds(hypothesis, solution, 1)) << variety;
  }
}

TEST(Restriction, IsExactForTwoPartsAtFixedAngles) {
  const Scene strip = squares_in({ContainerKind::strip, {}, 1.5}, 2);
  EXPECT_TRUE(may_fit(strip, 2 - strip.tolerance() / 1000, kGeometric));
  EXPECT_FALSE(may_fit(strip, 2 - strip.tolerance(), kGeometric));
  EXPECT_TRUE(may_fit(strip, 1.5, kRoot));
  const Scene spaced = squares_in({ContainerKind::strip, {}, 1.5}, 2, {0.25, 0.125});
  EXPECT_TRUE(may_fit(spaced, 2.5));
  EXPECT_FALSE(may_fit(spaced, 2.4999));
  const Scene rectangle = squares_in({ContainerKind::rectangle}, 2);
  EXPECT_TRUE(may_fit(rectangle, 2));
  EXPECT_FALSE(may_fit(rectangle, 1.98));
}

// Each body is at least 1 to the right of the one before, which takes a length of 4. No pair alone shows that.
TEST(Restriction, ByLinearProgramFollowsAChainOfPairs) {
  const Scene scene = squares_in({ContainerKind::strip, {}, 1.5}, 4);
  for (const double limit : {3.9, 4.5}) {
    Hypothesis hypothesis = scene.root();
    hypothesis.limit = limit;
    for (const Body body : bodies_between(Body(1), Body(4)))
      hypothesis.regions.push_back({body, body.next(), box_region({{1, -9}, {9, 9}})});
    Hypothesis unaided = hypothesis;
    ASSERT_TRUE(Restrictor(scene).restrict(unaided, kRoot));
    ASSERT_EQ(Restrictor(scene).restrict(hypothesis, kLinear), limit > 4);
    if (limit < 4) continue;
    EXPECT_NEAR(bounds(unaided.regions[0].region).high.x, 4, 1e-6);
    EXPECT_NEAR(bounds(hypothesis.regions[0].region).high.x, 1, 1e-6);
  }
}

TEST(Restriction, GrowsARegionThatIsLowOnSlack) {
  const Scene scene = squares_in({ContainerKind::strip, {}, 1}, 1);
  Hypothesis hypothesis = scene.root();
  hypothesis.limit = 1;
  // The one solution is at this region's corner.
  hypothesis.regions.push_back({Body(0), Body(1), box_region({{0.5, 0.5}, {3, 3}})});
  Restrictor restrictor(scene);
  ASSERT_TRUE(restrictor.restrict(hypothesis));
  EXPECT_GE(depth(hypothesis.regions[0].region, {0.5, 0.5}), 0.99 * restrictor.precision().slack());
}

TEST(Restriction, TakesNoStepThatUsesUpTheSlack) {
  PairRegion pair{kContainer, kFirstCopy, box_region({{0, 0}, {1, 1}}), 1e-17};
  EXPECT_EQ(narrow(pair, box_region({{2, 2}, {3, 3}}), 1), 0);
  EXPECT_FALSE(pair.region.empty());
}

}  // namespace
}  // namespace snug
