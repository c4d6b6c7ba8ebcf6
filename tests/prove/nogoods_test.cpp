#include "prove/sectors/nogoods.h"

#include <gtest/gtest.h>

namespace snug {
namespace {

class NogoodsTest : public testing::Test {
 protected:
  void learn(const std::vector<int>& path, Depths needed) {
    for (const int choice : path) ASSERT_TRUE(nogoods.enter(choice, needed));
    nogoods.learn(needed);
    for (size_t left = 0; left < path.size(); ++left) nogoods.leave();
  }

  // The depths that refute the path. None if it is open.
  Depths refutation(const std::vector<int>& path) {
    Depths needed;
    size_t entered = 0;
    for (bool open = true; open && entered < path.size();) open = nogoods.enter(path[entered++], needed);
    for (; entered > 0; --entered) nogoods.leave();
    return needed;
  }

  Nogoods nogoods;
  int a = nogoods.first_case(nogoods.choice_for(1), 2);
  int b = nogoods.first_case(nogoods.choice_for(2), 2);
  int c = nogoods.first_case(nogoods.choice_for(3), 2);
};

TEST_F(NogoodsTest, RefutesTheSameDecisionsInAnyOrder) {
  learn({a, b, c}, 0b101);
  EXPECT_EQ(refutation({c, b + 1, a}), 0b101);
  EXPECT_EQ(refutation({b, a, c}), 0b110);
  EXPECT_EQ(refutation({a + 1, b, c}), 0);
  EXPECT_EQ(refutation({a, b, c + 1}), 0);
}

TEST_F(NogoodsTest, KeepsTheNarrowerOfTwoCases) {
  const int half = nogoods.first_case(a, 2);
  learn({a, half, b}, 0b111);
  EXPECT_EQ(refutation({b, a, half}), 0b101);
  EXPECT_EQ(refutation({b, a, half + 1}), 0);
}

TEST_F(NogoodsTest, KeepsBothCasesOfAConditionThatIsOnThePathTwice) {
  learn({a, a + 1, b}, 0b111);
  EXPECT_EQ(refutation({a + 1, b}), 0);
  EXPECT_EQ(refutation({a, b, a + 1}), 0b111);
}

TEST_F(NogoodsTest, LearnsNothingThatRestsOnADecisionWithoutANumber) {
  learn({a, Nogoods::kNoChoice, b}, 0b111);
  EXPECT_EQ(refutation({a, Nogoods::kNoChoice, b}), 0);
}

}  // namespace
}  // namespace snug
