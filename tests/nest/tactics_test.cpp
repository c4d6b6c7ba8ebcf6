#include <gtest/gtest.h>

#include "nest/explorer.h"
#include "nest/shelves.h"

namespace snug {
namespace {

// Shelves give each ell a length of 1 in this strip, and pairs of them need 0.75 each.
struct Ells {
  explicit Ells(size_t count)
      : scene({{{"ell", {{{{0, 0}, {2, 0}, {2, 1}, {1, 1}, {1, 2}, {0, 2}}}}, count, {{{0, 0}, {180, 180}}}}},
               {ContainerKind::strip, {}, 4}}) {
    best.take(shelve(scene).value());
  }

  template <class Tactic>
  double length_after(Tactic tactic, double enough) {
    while (shaker.effort() < 2e6 && best.value() > enough) tactic.attempt();
    return best.value();
  }

  Scene scene;
  Incumbent best{scene, {}};
  std::unique_ptr<Gear> gear = explorer_gear(scene);
  Shaker shaker{best, *gear, 1, [] { return false; }};
};

TEST(Swaps, ReachTheOptimumByThemselves) {
  Ells ells(12);
  ASSERT_NEAR(ells.best.value(), 12, 1e-6);
  EXPECT_NEAR(ells.length_after(Swaps(ells.shaker), 9.01), 9, 1e-6);
}

TEST(Windows, ShortenALongStripByThemselves) {
  Ells ells(140);
  ASSERT_NEAR(ells.best.value(), 140, 1e-6);
  EXPECT_LE(ells.length_after(Windows(ells.shaker), 126), 126);
}

TEST(Shaker, FindsOverlapInARowThatFitsOnlyTheFullWidth) {
  const Scene scene({{{"tall", box_region({{}, {1, 4}}), 9, {{{0, 0}}}}}, {ContainerKind::strip, {}, 4}});
  Incumbent best(scene, {});
  const std::unique_ptr<Gear> gear = explorer_gear(scene);
  Shaker shaker(best, *gear, 1, [] { return false; });
  const Configuration row = shelve(scene).value();
  EXPECT_EQ(shaker.untangle(row, 5).loss, 0);
  EXPECT_GT(shaker.untangle(row, 5, 0, 0.02).loss, 0);
}

TEST(Relief, TellsAJamFromALossThatFalls) {
  Relief relief;
  relief.note(1);
  EXPECT_EQ(relief.blind_rounds(), 0);
  relief.note(0.95);
  EXPECT_GT(relief.blind_rounds(), 0);
  EXPECT_FALSE(relief.is_near());
  relief.note(0.1);
  EXPECT_EQ(relief.blind_rounds(), 0);
  EXPECT_TRUE(relief.is_near());
}

}  // namespace
}  // namespace snug
