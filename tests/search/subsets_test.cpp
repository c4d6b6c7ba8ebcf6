#include <gtest/gtest.h>

#include "nest/shelves.h"
#include "search/question.h"

namespace snug {
namespace {

// Two wedges as wide as the strip. They take a length of 2 if one is turned, and 4 if not. A chip comes with them.
Problem wedges(const Ring& wedge, double chip) {
  const AngleSet half_turns{{{0, 0}, {180, 180}}};
  Problem problem;
  problem.container = {.kind = ContainerKind::strip, .width = 1};
  problem.parts = {{"chip", box_region({{}, {chip, chip}}), 1, half_turns}, {"wedge", {{wedge}}, 2, half_turns}};
  return problem;
}

const Ring kWedge{{0, 0}, {2, 0}, {0, 1}};
// Two of these leave room for a chip of 0.2 in each blunt corner.
const Ring kNotchedWedge{{0.25, 0}, {2, 0}, {0, 1}, {0, 0.25}, {0.25, 0.25}};

Layout in_a_row() { return {{{0, {1.7, 0.7}, 0}, {1, {0, 0}, 0}, {1, {2, 0}, 0}}, {4}}; }
Layout paired() { return {{{0, {0, 0}, 0}, {1, {0, 0}, 0}, {1, {2, 1}, 180}}, {2}}; }

TEST(Subsets, TheLargeCopiesLeadIfTheyAloneNeedAllTheRoom) {
  const Scene scene(wedges(kNotchedWedge, 0.2));
  const SearchOptions options{.first_exploring = 0};
  SearchState state(scene, options);
  ASSERT_TRUE(state.whole().incumbent().take(paired()));
  EXPECT_TRUE(state.choose_leading_copies());
}

TEST(Subsets, AShortProofSeesThatTheLargeCopiesFitWhereExploringDidNot) {
  const Scene scene(wedges(kWedge, 0.2));
  const SearchOptions options{.first_exploring = 0};
  SearchState state(scene, options);
  ASSERT_TRUE(state.whole().incumbent().take(in_a_row()));
  ASSERT_EQ(state.subproblem_for(state.goal())->scene().copies(), 2U);
  EXPECT_FALSE(state.choose_leading_copies());
  EXPECT_EQ(state.subproblem_for(state.goal()), &state.whole());
}

TEST(Subsets, ABetterLayoutOfTheLargeCopiesIsExtendedToAll) {
  const Scene scene(wedges(kNotchedWedge, 0.2));
  for (std::uint64_t seed = 1; seed <= 5; ++seed) {
    const SearchOptions options{.seed = seed, .first_exploring = 0};
    SearchState state(scene, options);
    ASSERT_TRUE(state.whole().incumbent().take(in_a_row()));
    Subproblem& subset = *state.subproblem_for(3);
    ASSERT_EQ(subset.scene().copies(), 2U);
    ASSERT_TRUE(state.ask(subset, {subset.scene().root()}, 3).effort > 0 && subset.incumbent().value() < 3);
    ASSERT_EQ(state.best().value(), 4);
    state.extend_subsets();
    EXPECT_NEAR(state.best().value(), 2, 1e-6) << "seed " << seed;
  }
}

TEST(Subsets, ManySmallCopiesTakeNoEffortFromAProofOnTheLargeOnes) {
  Problem problem = wedges(kNotchedWedge, 0.01);
  problem.parts[0].count = kManyCopies;
  const Scene scene(problem);
  const SearchOptions options{.first_exploring = 0};
  SearchState state(scene, options);
  Layout best = paired();
  for (size_t chip = 1; chip < kManyCopies; ++chip)
    best.placements.push_back({0, {0.01 * static_cast<double>(chip), 0}, 0});
  ASSERT_TRUE(state.whole().incumbent().take(best));
  state.pace_exploring(true);
  Subproblem& subset = *state.subproblem_for(state.goal());
  ASSERT_LE(subset.scene().copies(), 2U);
  while (state.effort_proving() < 5e4) state.ask(subset, {subset.scene().root()}, state.goal());
  EXPECT_EQ(state.whole().explored(0), 0);
  EXPECT_GT(subset.explored(0), 0);
  EXPECT_LT(subset.explored(0), state.effort_proving());
}

TEST(Subsets, AQuestionThatComesBackToSomeCopiesGoesOnWithItsWork) {
  const Scene scene(wedges(kWedge, 0.2));
  const SearchOptions options{.first_exploring = 0};
  SearchState state(scene, options);
  ASSERT_TRUE(state.whole().incumbent().take(*shelve(scene)));
  Subproblem& subset = *state.subproblem_for(3);
  Question question;
  question.ask(state, subset.incumbent().value(), 0);
  ASSERT_EQ(question.copies(), 3U);
  const double first_effort = question.effort();
  ASSERT_GT(first_effort, 0);
  while (subset.incumbent().value() > 3) question.ask(state, 3, 0);
  ASSERT_EQ(question.copies(), 2U);
  const double before = state.effort_proving();
  question.ask(state, 3, 0);
  EXPECT_EQ(question.copies(), 3U);
  EXPECT_DOUBLE_EQ(question.effort(), first_effort + state.effort_proving() - before);
}

}  // namespace
}  // namespace snug
