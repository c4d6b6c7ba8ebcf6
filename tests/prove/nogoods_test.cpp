#include "prove/sectors/nogoods.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "model/random.h"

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

TEST_F(NogoodsTest, BansTheLastCaseAheadAndOnlyWhileTheOthersAreTaken) {
  learn({a, b, c}, 0b111);
  const auto bans = [&] { return nogoods.bans_within(nogoods.choice_for(1)); };
  Depths needed;
  nogoods.enter(c, needed);
  EXPECT_EQ(bans(), std::pair(0, 2));
  nogoods.enter(b, needed);
  EXPECT_EQ(bans(), std::pair(1, 2));
  nogoods.leave();
  EXPECT_EQ(bans(), std::pair(0, 2));
}

// Wanders through a tree of random decisions, learns random nogoods, and keeps a plain list of them beside.
class Wanderer {
 public:
  void wander(size_t lessons) {
    while (learnt_.size() < lessons) {
      if (!path_.empty() && (path_.size() > 9 || random_.chance(0.35))) {
        if (path_.size() >= 5) learn();
        leave();
      } else if (!enter()) {
        leave();
      }
    }
  }

  size_t refusals = 0;
  size_t overlooked = 0;

 private:
  std::set<int> choices_at(const Depths& depths) const {
    std::set<int> choices;
    for (size_t depth = 0; depth < path_.size(); ++depth) {
      if (depths[depth]) choices.insert(path_[depth]);
    }
    return choices;
  }

  void learn() {
    Depths needed;
    for (needed[path_.size() - 1] = true; needed.count() < 5;) needed[random_.below(path_.size())] = true;
    ASSERT_TRUE(nogoods_.learn(needed, 1, static_cast<int>(learnt_.size())));
    learnt_.push_back(choices_at(needed));
  }

  bool enter() {
    const int first = nogoods_.first_case(nogoods_.choice_for(random_.below(12)), 3);
    if (std::ranges::any_of(path_, [&](int choice) { return choice >= first && choice < first + 3; })) return true;
    path_.push_back(first + static_cast<int>(random_.below(3)));
    Depths needed;
    if (!nogoods_.enter(path_.back(), needed)) {
      ++refusals;
      EXPECT_EQ(choices_at(needed), learnt_.at(static_cast<size_t>(nogoods_.tag_of_reason())));
      return false;
    }
    if (learnt_.size() > 2000 || path_.size() < 7) return true;
    const std::set<int> taken = choices_at(Depths().set());
    for (const std::set<int>& nogood : learnt_) overlooked += std::ranges::includes(taken, nogood) ? 1U : 0U;
    return true;
  }

  void leave() {
    nogoods_.leave();
    path_.pop_back();
  }

  Nogoods nogoods_;
  Random random_{1};
  std::vector<int> path_;
  std::vector<std::set<int>> learnt_;
};

// Long enough for old ones to be thinned out, which renumbers the rest.
TEST(Nogoods, RefusesOnlyForWhatItWasTaughtAndOverlooksNothingRecent) {
  Wanderer wanderer;
  wanderer.wander(30'000);
  EXPECT_GT(wanderer.refusals, 3000U);
  EXPECT_EQ(wanderer.overlooked, 0U);
}

}  // namespace
}  // namespace snug
