#include "prove/sectors/sectors.h"

#include <gtest/gtest.h>

#include "lp/instruction_set.h"
#include "model/check.h"
#include "prove/symmetry.h"
#include "search/search.h"
#include "support/planted.h"

namespace snug {
namespace {

// Accepts no layout, so the method can only refute a hypothesis or hand it back.
class Doubter : public Driver {
 public:
  Doubter(double cutoff, std::uint64_t nodes) : cutoff_(cutoff), nodes_left_(nodes) {}

  double cutoff() const override { return cutoff_; }
  size_t leading_copies() const override { return 1 + nodes_left_ % 5; }
  bool visit(std::uint64_t nodes, double) override {
    nodes_left_ -= std::min(nodes, nodes_left_);
    return !stopping();
  }
  bool stopping() const override { return nodes_left_ == 0; }
  bool wants_work() const override { return nodes_left_ % 3 == 0; }
  void hand_over(Hypothesis hypothesis) override { open.push_back(std::move(hypothesis)); }
  bool offer(const Configuration&) override { return false; }
  bool wants_all() const override { return false; }
  void close(double) override {}
  void give_up(Hypothesis hypothesis) override { stuck.push_back(std::move(hypothesis)); }

  std::vector<Hypothesis> open;
  std::vector<Hypothesis> stuck;

 private:
  double cutoff_;
  std::uint64_t nodes_left_;
};

bool lies_in(const Scene& scene, const Configuration& solution, const Hypothesis& hypothesis) {
  // Well within the margin of the method, or a neighbour of the right hypothesis would pass for it.
  const double slack = scene.tolerance() / 1000;
  const auto at = [&](Body body, Point point) {
    return body == kContainer
               ? point
               : solution.poses[body.copy()].at + rotated(point, direction(solution.poses[body.copy()].angle));
  };
  const auto within_side = [&](const Side& side) {
    return dot(side.normal, at(side.second, {}) - at(side.first, {})) >= side.offset - slack;
  };
  const auto within_sector = [&](const Sector& sector) {
    const Point vector = at(sector.second, sector.to) - at(sector.first, sector.from);
    return length(vector) >= sector.radius - slack && cross(direction(sector.directions.low), vector) >= -slack &&
           cross(vector, direction(sector.directions.high)) >= -slack;
  };
  return holds(hypothesis, solution, 0) && std::ranges::all_of(hypothesis.sides, within_side) &&
         std::ranges::all_of(hypothesis.sectors, within_sector) &&
         (!scene.container().has_far_corner() ||
          AngleSet{{hypothesis.diagonal}}.allows(angle_of(scene.container().extent(solution.size)), 1e-8));
}

// Follows the planted layout down the tree, with the cutoff at its very size. Every rule that prunes, skips or hands
// over must leave it in some open hypothesis.
TEST(Sectors, NeverLosesAPlantedLayout) {
  for (std::uint64_t seed = 0; seed < planted_count(200); ++seed) {
    const Jigsaw planted = make_planted(seed, 5);
    ASSERT_FALSE(check_layout(planted.problem, planted.layout)) << "seed " << seed;
    const Scene scene(planted.problem);
    const Configuration solution = scene.configuration(planted.layout);
    SectorModel model(scene);
    const std::unique_ptr<Method> method = make_sector_method(model);
    const auto has_solution = [&](const Hypothesis& hypothesis) { return lies_in(scene, solution, hypothesis); };
    Random random(seed);
    Hypothesis followed = scene.root();
    for (int round = 0; round < 40; ++round) {
      Doubter doubter(solution.size.value, random.chance(0.5) ? 1 : random.below(300));
      method->explore(followed, doubter);
      if (std::ranges::any_of(doubter.stuck, has_solution)) break;
      const auto next = std::ranges::find_if(doubter.open, has_solution);
      ASSERT_TRUE(next != doubter.open.end()) << "seed " << seed << ", round " << round;
      followed = *next;
    }
  }
}

// Keeps the whole tree in one call, so that all that is learnt is used, and stops at the first layout.
class Seeker final : public Doubter {
 public:
  Seeker(const Scene& scene, double cutoff) : Doubter(cutoff, 1'000'000), scene_(scene) {}

  size_t leading_copies() const override { return scene_.copies(); }
  bool stopping() const override { return found_ || !stuck.empty() || Doubter::stopping(); }
  bool wants_work() const override { return false; }
  bool offer(const Configuration& configuration) override {
    const Descent descent = compact(scene_, configuration);
    found_ = found_ || (descent.is_layout(scene_) && descent.configuration.size.value <= cutoff());
    return false;
  }

 private:
  const Scene& scene_;
  bool found_ = false;
};

// A planted layout is seldom the best, so others may stand in for it. Just above the optimum there is little else.
TEST(Sectors, NeverRefutesTheOptimum) {
  for (std::uint64_t seed = 0; seed < planted_count(1500) / 50; ++seed) {
    const Scene scene(make_heap(3 + seed % 2, seed).problem);
    if (!scene.container().shrinks()) continue;
    const Result best = search(scene, {.node_limit = 30'000}).result;
    SectorModel model(scene);
    Seeker seeker(scene, best.layout->size.value * (1 + 1e-6));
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
