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
