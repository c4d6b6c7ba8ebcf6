// The checker's own arithmetic, against slow and obvious twins.
#include <gtest/gtest.h>

#include <numbers>

#include "model/random.h"
#include "proof/interval.h"
#include "proof/knapsack.h"

namespace snug::proof {
namespace {

long double in_radians(double degrees) {
  return std::remainder(degrees, 360.0) * std::numbers::pi_v<long double> / 180;
}

TEST(Heading, HoldsTheTrueVectorTightly) {
  Random random(1);
  for (int trial = 0; trial < 100'000; ++trial) {
    const double angle = trial % 2 == 0 ? random.between(-1e5, 1e5) : 7.5 * (trial - 50'000) / 64;
    const Vector found = heading(angle);
    ASSERT_TRUE(found.x.low < std::cos(in_radians(angle)) && std::cos(in_radians(angle)) < found.x.high) << angle;
    ASSERT_TRUE(found.y.low < std::sin(in_radians(angle)) && std::sin(in_radians(angle)) < found.y.high) << angle;
    ASSERT_LT(found.x.high - found.x.low + found.y.high - found.y.low, 1e-14);
  }
}

TEST(LeastOnArc, IsJustBelowEverySample) {
  Random random(2);
  for (int trial = 0; trial < 2000; ++trial) {
    const double x = random.between(-1, 1), y = random.between(-1, 1);
    const double low = random.between(-400, 400), width = std::pow(random.between(0, 20), 2);
    long double least = 2;
    for (int step = 0; step <= 200; ++step) {
      const long double angle = in_radians(low + width * (step / 200.0));
      least = std::min(least, x * std::cos(angle) + y * std::sin(angle));
    }
    const double found = least_on_arc({x, y}, {low, low + width});
    ASSERT_LE(found, least);
    ASSERT_GT(found, least - 1e-3);
  }
}

TEST(InLeastSteps, IsExact) {
  EXPECT_EQ(in_least_steps(0), 0);
  EXPECT_EQ(in_least_steps(0x3p-1074), 3);
  EXPECT_EQ(in_least_steps(1.5), Whole(3) << 1073U);
  EXPECT_GT(in_least_steps(0.1 * 3), 3 * in_least_steps(0.1));
}

TEST(Knapsack, AgreesWithTryingEveryChoice) {
  Random random(3);
  for (int trial = 0; trial < 2000; ++trial) {
    std::vector<Item> items;
    items.reserve(4);
    for (size_t kind = 0; kind < 4; ++kind)
      items.push_back({kind, 2 * random.below(6), random.below(9), random.below(4)});
    std::vector<Choice> conflicts(random.below(4));
    for (Choice& conflict : conflicts) {
      for (size_t copy = 0; copy <= random.below(3); ++copy) ++conflict[random.below(4)];
    }
    const Whole room = random.below(30);
    Whole most = 0;
    for (size_t code = 0; code < 256; ++code) {
      const auto count = [&](size_t kind) { return std::min((code >> 2 * kind) % 4, items[kind].count); };
      Whole size = 0, weight = 0;
      for (const Item& item : items) {
        size += item.size * count(item.kind);
        weight += item.weight * count(item.kind);
      }
      const auto is_held = [&](const Choice& conflict) {
        return std::ranges::all_of(conflict, [&](const auto& part) { return count(part.first) >= part.second; });
      };
      if (size <= room && std::ranges::none_of(conflicts, is_held)) most = std::max(most, weight);
    }
    size_t work = 1'000'000;
    ASSERT_TRUE(can_reach(items, room, most, conflicts, work)) << trial;
    ASSERT_FALSE(can_reach(items, room, most + 1, conflicts, work)) << trial;
  }
}

}  // namespace
}  // namespace snug::proof
