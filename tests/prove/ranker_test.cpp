#include <gtest/gtest.h>

#include <bit>

#include "prove/sectors/ranking/tutor.h"
#include "prove/sectors/sectors.h"
#include "search/search.h"
#include "support/doubter.h"
#include "support/planted.h"

namespace snug {
namespace {

Networks random_networks(Random& random) {
  std::array<float, sizeof(Networks) / sizeof(float)> numbers{};
  for (float& number : numbers) number = static_cast<float>(random.between(-1, 1));
  return std::bit_cast<Networks>(numbers);
}

Region jagged_oval(Random& random) {
  Ring ring;
  for (int corner = 0; corner < 10; ++corner) {
    const Point round = random.between(0.6, 1) * direction(36.0 * corner);
    ring.push_back({1.5 * round.x, round.y});
  }
  return {{ring}};
}

// Rehearses every split of some nodes.
struct Meddler final : Tutor {
  void review(std::vector<Split> splits, size_t, const Rehearse& rehearse) override {
    if (++reviews % 10 != 0) return;
    for (const Split& split : splits) ++(rehearse(split, 20).is_complete ? complete : cut_short);
  }

  size_t reviews = 0;
  size_t complete = 0;
  size_t cut_short = 0;
};

struct Counter final : Doubter {
  explicit Counter(double cutoff) : Doubter(cutoff, 1) {}
  size_t leading_copies() const override { return kMostCopiesToProve; }
  bool visit(std::uint64_t more, double) override {
    nodes += more;
    return stuck.empty() && nodes < 100'000;
  }
  bool wants_work() const override { return false; }

  std::uint64_t nodes = 0;
};

TEST(Ranker, NoNetworkOrRehearsalLosesAPlantedLayout) {
  Meddler meddler;
  for (std::uint64_t seed = 0; seed < planted_count(40); ++seed) {
    Random random(seed);
    const Jigsaw planted = make_planted(seed, 5);
    const Scene scene(planted.problem);
    const Networks networks = random_networks(random);
    SectorModel model(scene);
    const std::unique_ptr<Method> method = make_sector_method(model, networks, &meddler);
    ASSERT_TRUE(keeps_layout(*method, scene, scene.configuration(planted.layout), 20, random)) << "seed " << seed;
  }
  EXPECT_GT(meddler.complete, 20U);
  EXPECT_GT(meddler.cut_short, 20U);
}

// With all weights zero, the most broken condition is split. Networks that no longer suit the traits do worse.
TEST(Ranker, TheFittedNetworksSaveNodes) {
  Random random(1);
  double ratios = 1;
  for (int round = 0; round < 2; ++round) {
    Problem problem{{}, {ContainerKind::strip, {}, 3}};
    for (const char* name : {"a", "b", "c", "d"}) problem.parts.push_back({name, jagged_oval(random)});
    const Scene scene(problem);
    const double cutoff = 0.9 * search(scene, {.node_limit = 1, .first_exploring = 0.3}).result.layout->size.value;
    const auto nodes_with = [&](const Networks& networks) {
      SectorModel model(scene);
      Counter counter(cutoff);
      make_sector_method(model, networks)->explore(reduced_root(scene), counter);
      EXPECT_TRUE(counter.stuck.empty() && counter.open.empty());
      return static_cast<double>(counter.nodes);
    };
    ratios *= nodes_with(kFittedNetworks) / nodes_with({});
  }
  EXPECT_LT(std::sqrt(ratios), 0.8);
}

}  // namespace
}  // namespace snug
