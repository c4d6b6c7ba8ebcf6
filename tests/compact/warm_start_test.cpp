#include "compact/warm_start.h"

#include <gtest/gtest.h>

#include "geometry/point.h"

namespace snug {
namespace {

constexpr int kLinks = 12;

// A chain that is pushed against a wall at zero. Each link has a second, slacker row over the same variables.
DenseSimplex chain(double room, bool from_the_wall) {
  DenseSimplex simplex;
  simplex.reset(std::vector<Variable>(kLinks, {-1, 1, 1}), DenseSimplex::Ranges::enforced);
  simplex.add({{1}, {0}, -room});
  for (int step = 1; step < kLinks; ++step) {
    const int link = from_the_wall ? step : kLinks - step;
    simplex.add({{1, -1}, {link, link - 1}, -room - 0.5});
    simplex.add({{1, -1}, {link, link - 1}, -room});
  }
  return simplex;
}

TEST(WarmStart, KnowsTheTightRowsAgainInAnotherOrder) {
  DenseSimplex before = chain(0, true);
  ASSERT_EQ(before.solve(kInfinity, 1000), Verdict::optimal);

  DenseSimplex cold = chain(0.01, false);
  WarmStart().apply(cold, 0);
  EXPECT_EQ(cold.solve(kInfinity, 1), Verdict::unfinished);

  DenseSimplex warm = chain(0.01, false);
  WarmStart(before).apply(warm, 0);
  EXPECT_EQ(warm.solve(kInfinity, 1), Verdict::optimal);
  EXPECT_NEAR(warm.point()[kLinks - 1], -0.01 * kLinks, 1e-12);
}

}  // namespace
}  // namespace snug
