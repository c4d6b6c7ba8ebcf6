#include "prove/sectors/sectors.h"

#include <gtest/gtest.h>

#include "lp/instruction_set.h"
#include "model/check.h"
#include "prove/symmetry.h"
#include "search/search.h"
#include "support/doubter.h"
#include "support/planted.h"

namespace snug {
namespace {

Region regular(size_t corners, double angle = 0) {
  Ring ring;
  for (size_t i = 0; i < corners; ++i) ring.push_back(direction(angle + 360.0 * double(i) / double(corners)));
  return {{ring}};
}

TEST(Sectors, NeverLosesAPlantedLayout) {
  for (std::uint64_t seed = 0; seed < planted_count(200); ++seed) {
    const Jigsaw planted = make_planted(seed, 5);
    ASSERT_FALSE(check_layout(planted.problem, planted.layout)) << "seed " << seed;
    const Scene scene(planted.problem);
    const Configuration solution = scene.configuration(planted.layout);
    SectorModel model(scene);
    const std::unique_ptr<Method> method = make_sector_method(model);
    Random random(seed);
    ASSERT_TRUE(keeps_layout(*method, scene, solution, 40, random)) << "seed " << seed;
  }
}

// A planted layout is seldom the best, so others may stand in for it. Just above the optimum there is little else.
TEST(Sectors, NeverRefutesTheOptimum) {
  for (std::uint64_t seed = 0; seed < planted_count(1500) / 50; ++seed) {
    const Scene scene(make_heap(3 + seed % 2, seed).problem);
    if (!scene.container().shrinks()) continue;
    const Result best = search(scene, {.node_limit = 30'000}).result;
    SectorModel model(scene);
    Seeker seeker(scene, best.layout->size.value * (1 + 1e-6), 1'000'000);
    make_sector_method(model)->explore(reduced_root(scene), seeker);
    EXPECT_TRUE(seeker.stopping()) << "seed " << seed;
  }
}

// Five parts of about ten tiles each are parted by normals near a layout, and their bearings are split at corners.
TEST(Sectors, KeepsALayoutOfManyTiledPartsThatTilt) {
  size_t with_normals = 0;
  for (std::uint64_t seed = 0; seed < planted_count(200) / 50; ++seed) {
    Random random(seed);
    Problem problem{{}, {ContainerKind::strip, {}, 4.2}};
    for (const char* name : {"a", "b", "c", "d", "e"}) {
      Region star = regular(20);
      for (size_t corner = 0; corner < 20; corner += 2)
        star.rings[0][corner] = random.between(0.5, 0.8) * star.rings[0][corner];
      problem.parts.push_back({name, star, 1, {{{-4, 4}, {176, 184}}}});
    }
    const Layout layout = *search(Scene(problem), {.node_limit = 1, .first_exploring = 0.05}).result.layout;
    // So that the layout has no overlap at all.
    for (Part& part : problem.parts) part.shape = scaled(part.shape, 1 - 1e-6);
    const Scene scene(problem);
    const Configuration solution = scene.configuration(layout);
    SectorModel model(scene);
    const std::unique_ptr<Method> method = make_sector_method(model);
    Hypothesis followed = scene.root();
    for (int round = 0; round < 150; ++round) {
      Doubter doubter(solution.size.value, 1);
      method->explore(followed, doubter);
      std::ranges::move(doubter.stuck, std::back_inserter(doubter.open));
      const auto next =
          std::ranges::find_if(doubter.open, [&](const auto& one) { return lies_in(scene, solution, one); });
      ASSERT_NE(next, doubter.open.end()) << "seed " << seed;
      followed = *next;
    }
    with_normals += std::ranges::any_of(followed.sectors, &Sector::of_tiles) ? 1U : 0U;
  }
  EXPECT_GT(with_normals, 0U);
}

// Cases go from one thread's method to the other's with their trails. What a lower cutoff taught must not be kept.
TEST(Sectors, KeepsTheOptimumWhenNogoodsOutliveTheirCase) {
  size_t retraced = 0;
  for (std::uint64_t seed = 0; seed < planted_count(1500) / 75; ++seed) {
    const Scene scene(make_heap(3, seed).problem);
    if (!scene.container().shrinks()) continue;
    const double cutoff = search(scene, {.node_limit = 10'000}).result.layout->size.value * (1 + 1e-6);
    SectorModel model(scene);
    const std::unique_ptr<Method> methods[] = {make_sector_method(model), make_sector_method(model)};
    Random random(seed);
    std::vector<Hypothesis> open{reduced_root(scene)};
    for (int slice = 0; slice < 1000; ++slice) {
      ASSERT_FALSE(open.empty()) << "seed " << seed;
      const Hypothesis next = std::move(open.back());
      open.pop_back();
      retraced += next.trail ? 1U : 0U;
      Method& method = *methods[random.below(2)];
      Doubter lower(0.9 * cutoff, 100);
      if (random.chance(0.1)) method.explore(next, lower);
      Seeker seeker(scene, cutoff, random.chance(0.8) ? 1 : 100);
      method.explore(next, seeker);
      if (seeker.found || !seeker.stuck.empty()) break;
      open.insert(open.end(), seeker.open.rbegin(), seeker.open.rend());
    }
  }
  EXPECT_GT(retraced, 50U);
}

// Of the many images of the best layout, the root keeps as few as one.
TEST(Sectors, KeepsTheOptimumOfSymmetricProblems) {
  const Region kite{{{{0, -1}, {0.6, 0.3}, {0, 0.8}, {-0.6, 0.3}}}};
  const Region skew{{{{0, 0}, {1.5, 0}, {1.9, 0.8}, {0.4, 0.8}}}};
  size_t led = 0;
  const std::uint64_t count = planted_count(1500) / 50;
  for (std::uint64_t seed = 0; seed < count; ++seed) {
    Random random(seed);
    const auto part = [&](const char* name, size_t copies, double size) {
      const Region shapes[] = {kite, skew, regular(3 + random.below(4))};
      const Region shape = rotated(scaled(shapes[random.below(3)], size), 15 * double(random.below(24)));
      return Part{name, translated(shape, {3, -2}), copies, random.chance(0.7) ? AngleSet{} : random_angles(random),
                  random.chance(0.3)};
    };
    const Container containers[] = {{ContainerKind::strip, {}, 3.1},
                                    {ContainerKind::rectangle},
                                    {ContainerKind::scaled, regular(3 + random.below(6), 10)},
                                    {ContainerKind::scaled, translated(regular(4), {2, 1})}};
    const size_t likes = 1 + random.below(4);
    Problem problem{{part("a", likes, 1)}, containers[random.below(4)]};
    if (likes < 3) problem.parts.push_back(part("b", 1, 0.7));
    const Scene scene(problem);
    const Result best = search(scene, {.node_limit = 1}).result;
    const Hypothesis root = reduced_root(scene);
    led += root.leads.empty() ? 0U : 1U;
    SectorModel model(scene);
    Seeker seeker(scene, best.layout->size.value * (1 + 1e-6), 100'000);
    make_sector_method(model)->explore(root, seeker);
    EXPECT_TRUE(seeker.stopping()) << "seed " << seed;
  }
  EXPECT_GT(led, count / 4);
}

// Discs lose depth along a flat edge, and cannot cover a sliver at all.
TEST(Sectors, DoesNotStallOnSlidingEdgesOrSlivers) {
  const Problem pentagons{{{"a", regular(5), 3}}, {ContainerKind::scaled, regular(5)}};
  EXPECT_EQ(search(Scene(pentagons), {.node_limit = 60'000}).result.status, Status::optimal);
  const Region clamp{{{{0, 0}, {9, 0}, {9, 1}, {1, 1}, {1, 6}, {9, 6}, {9, 7}, {0, 7}}}};
  const Problem sliver{{{"a", clamp}, {"b", {{{{0, 0}, {11, 0}, {7, 0.002}}}}}}, {ContainerKind::rectangle}};
  EXPECT_EQ(search(Scene(sliver), {.node_limit = 60'000}).result.status, Status::optimal);
}

// Many layouts of plain polygons are nearly equal, so cuts that lose a step of angle take ten times as many nodes.
// The side is the published record for five pentagons in a triangle.
TEST(Sectors, TellsNearlyEqualLayoutsOfConvexPartsApart) {
  const Problem pentagons{{{"a", regular(5, 90), 5}}, {ContainerKind::scaled, regular(3, 90)}};
  const Result result = search(Scene(pentagons), {.node_limit = 80'000, .first_exploring = 0.2}).result;
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_NEAR(result.layout->size.value * direction(60).y / direction(36).y, 5.5581, 2e-3);
}

// Corners meet edges, and the last programs end so near the cutoff that some need a fresh inverse.
TEST(Sectors, ProvesFiveSquaresToSixDigits) {
  const Problem squares{{{"a", box_region({{0, 0}, {1, 1}}), 5}},
                        {ContainerKind::scaled, box_region({{-0.5, -0.5}, {0.5, 0.5}})}};
  const Result result = search(Scene(squares), {.accuracy = 1e-6, .node_limit = 200'000}).result;
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_NEAR(result.layout->size.value, 2 + std::sqrt(0.5), 1e-6);
}

// Where the method gives up, there must really be a layout: otherwise it has overlooked an overlap or met a program
// that it could not solve, and the proof would never end.
TEST(Sectors, RefutesEverythingJustBelowTheOptimum) {
  for (std::uint64_t seed = 0; seed < planted_count(400) / 10; ++seed) {
    const Scene scene(make_planted(seed, 2).problem);
    if (!scene.container().shrinks()) continue;
    const Result result =
        search(scene, {.method = MethodChoice::sectors, .accuracy = 1e-4, .node_limit = 2'000'000}).result;
    EXPECT_EQ(result.status, Status::optimal) << "seed " << seed;
  }
}

// Two tips meet in the third dart's notch. Unless their crossing is seen early, the proof takes millions of nodes.
TEST(Sectors, SeesTipsCrossBeforeRefiningOtherContacts) {
  const Result result = search(Scene(darts()), {.node_limit = 30'000, .resumable = true}).result;
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_NEAR(result.layout->size.value, 4.54656, 1e-5);
}

TEST(Sectors, EveryInstructionSetTakesTheSamePath) {
  const Scene scene(darts());
  std::vector<std::pair<std::uint64_t, double>> runs;
  for (const InstructionSet set : {InstructionSet::portable, InstructionSet::avx2, InstructionSet::avx512}) {
    limit_instruction_set(set);
    const Result result = search(scene, {.node_limit = 30'000}).result;
    runs.emplace_back(*result.nodes, result.layout->size.value);
  }
  EXPECT_GT(runs[0].first, 1000U);
  EXPECT_EQ(runs[0], runs[1]);
  EXPECT_EQ(runs[0], runs[2]);
}

}  // namespace
}  // namespace snug
