// The paper's search by itself, with none of the driver's layouts or bounds to help it.
#include "prove/ranges/ranges.h"

#include <gtest/gtest.h>

#include <set>

#include "support/jigsaw.h"

namespace snug {
namespace {

class BareDriver final : public Driver {
 public:
  BareDriver(const Scene& scene, double cutoff, bool all) : cutoff_(cutoff), all_(all) {
    make_range_method(scene)->explore(scene.root(), *this);
  }

  double cutoff() const override { return cutoff_; }
  size_t leading_copies() const override { return SIZE_MAX; }
  bool visit(std::uint64_t nodes, double) override { return (nodes_ += nodes) < 50000 && !stopping(); }
  bool stopping() const override { return !all_ && !solutions.empty(); }
  bool wants_work() const override { return false; }
  void hand_over(Hypothesis) override { ++left; }
  bool offer(const Configuration& configuration) override {
    solutions.push_back(configuration);
    return true;
  }
  bool wants_all() const override { return all_; }
  void close(double share) override { closed += share; }
  void give_up(Hypothesis) override { ++left; }

  std::vector<Configuration> solutions;
  int left = 0;
  double closed = 0;

 private:
  double cutoff_;
  bool all_;
  std::uint64_t nodes_ = 0;
};

TEST(Ranges, FindsAnExactFitAndRefutesLess) {
  for (std::uint64_t variety = 0; variety < 64; ++variety) {
    const Jigsaw jigsaw = make_jigsaw(variety < 32 ? 2 : 3, variety);
    const Scene scene(jigsaw.problem);
    const BareDriver fit(scene, jigsaw.layout.size.value, false);
    ASSERT_EQ(fit.solutions.size(), 1) << variety;
    EXPECT_LE(measure_overlap(scene, fit.solutions[0]).overlap, scene.tolerance()) << variety;
    if (!scene.container().shrinks() || scene.gap().parts > 0) continue;
    const BareDriver less(scene, 0.99 * jigsaw.layout.size.value, false);
    EXPECT_TRUE(less.solutions.empty() && less.left == 0) << variety;
    EXPECT_NEAR(less.closed, 1, 1e-9) << variety;
  }
}

// Follows the known solution down, with evaluations that miss on purpose.
TEST(Subdivision, OfEveryKindKeepsTheSolutionInSomeChild) {
  std::set<Cut> cuts;
  for (std::uint64_t variety = 0; variety < 64; ++variety) {
    const Jigsaw jigsaw = make_jigsaw(3, variety);
    const Scene scene(jigsaw.problem);
    const Configuration solution = scene.configuration(jigsaw.layout);
    Hypothesis hypothesis = scene.root();
    if (scene.container().shrinks()) hypothesis.limit = solution.size.value * (variety % 3 == 0 ? 1.6 : 1);
    Restrictor restrictor(scene);
    Random random(variety);
    // The arcs of a gap and the hyperbola get thousands of vertices at the last levels, so they stop short of those.
    const bool curved = scene.gap().parts > 0 || scene.container().has_far_corner();
    for (int level = 0; level < 150 && !(curved && hypothesis.detail > 2); ++level) {
      ASSERT_TRUE(restrictor.restrict(hypothesis, {.linear = level == 10})) << variety;
      Configuration at = solution;
      if (level % 4 == 0) at.poses[random.below(3)].at.x += scene.part_size() * random.between(-1, 1);
      const Subdivision split = subdivide(scene, restrictor.precision(), hypothesis, at);
      cuts.insert(split.cut);
      if (split.cut == Cut::none) break;
      const auto child =
          std::ranges::find_if(split.children, [&](const Hypothesis& one) { return holds(one, solution, 1); });
      ASSERT_NE(child, split.children.end()) << variety << " at level " << level;
      hypothesis = *child;
    }
  }
  EXPECT_EQ(cuts, (std::set{Cut::angles, Cut::components, Cut::tangent, Cut::detail, Cut::none}));
}

TEST(Ranges, ForAllGivesSolutionHypothesesThatCoverTheSearch) {
  const Region plank = box_region({{0, 0}, {10, 1}});
  const Scene scene({{{"plank", plank}}, {ContainerKind::fixed, box_region({{0, 0}, {7.8, 7.8}})}});
  const BareDriver all(scene, 0, true);
  ASSERT_FALSE(all.solutions.empty());
  EXPECT_NEAR(all.closed, 1, 1e-9);
  for (const Configuration& solution : all.solutions)
    EXPECT_NEAR(std::remainder(solution.poses[0].angle - 45, 90), 0, 1);
}

}  // namespace
}  // namespace snug
