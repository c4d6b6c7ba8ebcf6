#include <gtest/gtest.h>

#include "geometry/set_operations.h"
#include "model/check.h"
#include "nest/explorer.h"
#include "nest/shelves.h"
#include "nest/square_angles.h"
#include "support/planted.h"

namespace snug {
namespace {

Region box(double length, double width) { return box_region({{}, {length, width}}); }
Region ell() { return {{{{0, 0}, {2, 0}, {2, 1}, {1, 1}, {1, 2}, {0, 2}}}}; }
AngleSet right_angles() { return {{{0, 0}, {90, 90}, {180, 180}, {270, 270}}}; }

TEST(BoxGrid, FindsJustTheBoxesThatMeet) {
  Random random(1);
  const auto some_box = [&] {
    const Point low{random.between(-2, 32), random.between(-2, 12)};
    return Box{low, low + Point{random.between(0, 2), random.between(0, 2)}};
  };
  BoxGrid grid;
  grid.reset({{}, {30, 10}}, 2, 300);
  std::vector<Box> boxes;
  for (std::uint32_t slot = 0; slot < 300; ++slot) grid.add(slot, boxes.emplace_back(some_box()));
  for (std::uint32_t slot = 0; slot < 300; ++slot) {
    grid.remove(slot, boxes[slot]);
    grid.add(slot, boxes[slot] = some_box());
    std::vector<std::uint32_t> wanted;
    for (std::uint32_t other = 0; other < 300; ++other) {
      if (other != slot && boxes[other].meets(boxes[slot])) wanted.push_back(other);
    }
    std::vector<std::uint32_t> found(301);
    size_t work = 0;
    found.resize(grid.meeting(boxes[slot], slot, found.data(), work));
    std::ranges::sort(found);
    ASSERT_EQ(found, wanted);
    EXPECT_LT(work, 100U);

    const Box large = boxes[slot].grown(5);
    wanted.clear();
    for (std::uint32_t other = 0; other < 300; ++other) {
      if (other != slot && boxes[other].meets(large)) wanted.push_back(other);
    }
    found.resize(300);
    found.resize(grid.meeting_large(large, boxes, slot, found.data(), work));
    std::ranges::sort(found);
    ASSERT_EQ(found, wanted);
  }
}

TEST(Gauge, SeesAnOverlapJustWhereTheRoughShapesHaveOne) {
  Random random(2);
  const Scene scene({{{"a", random_shape(random, 1), 1, right_angles()}, {"b", ell(), 1, right_angles(), true}}});
  const RoughShapes shapes(scene, kCovering);
  for (const GaugeMaker& maker : {tile_gauges(shapes), no_fit_gauges(shapes)}) {
    const std::unique_ptr<Gauge> gauge = maker();
    gauge->set_slots(1);
    gauge->aim(0, 90, false);
    gauge->put(0, {});
    size_t overlaps = 0;
    for (int round = 0; round < 400; ++round) {
      const Pose pose{{random.between(-3, 3), random.between(-3, 3)},
                      90 * static_cast<double>(random.below(4)),
                      random.chance(0.5)};
      const double shared =
          area(intersection(rotated(shapes.form(0, false).outline, 90),
                            translated(rotated(shapes.form(1, pose.flip).outline, pose.angle), pose.at)));
      gauge->aim(1, pose.angle, pose.flip);
      const std::uint32_t slot = 0;
      float depth = 0;
      gauge->depths({&slot, 1}, pose.at, &depth);
      ASSERT_TRUE(shared > 1e-4 ? depth > 0 : depth < 0.01) << "round " << round;
      overlaps += shared > 0 ? 1U : 0U;
    }
    EXPECT_GT(overlaps, 40U);
  }
}

TEST(Gauge, GivesTheWayOutOfAnOverlap) {
  const Scene scene({{{"a", box(4, 2), 1, right_angles()}, {"b", box(1, 3), 1, right_angles()}}});
  const RoughShapes shapes(scene, {});
  for (const GaugeMaker& maker : {tile_gauges(shapes), no_fit_gauges(shapes)}) {
    const std::unique_ptr<Gauge> gauge = maker();
    gauge->set_slots(1);
    for (const size_t standing : {0U, 1U}) {
      const Box still = gauge->aim(standing, 90, false);
      gauge->put(0, {});
      const Box moving = gauge->aim(1 - standing, 180, false);
      for (const double depth : {0.1, -0.02}) {
        const std::uint32_t slot = 0;
        float found = 0;
        Slope slope;
        gauge->slopes({&slot, 1}, {still.centre().x - moving.centre().x, still.high.y - moving.low.y - depth}, 1,
                      &found, &slope);
        EXPECT_NEAR(found * scene.part_size(), depth, 1e-5);
        EXPECT_NEAR(slope.depth, found, 1e-6);
        EXPECT_NEAR(slope.x, 0, 1e-4);
        EXPECT_NEAR(slope.y, -1, 1e-4);
      }
    }
  }
}

TEST(RoughShapes, CoverTheirPartsAndHalfTheGap) {
  Ring ring;
  for (int i = 0; i < 300; ++i) ring.push_back((1 + 0.3 * std::sin(i / 7.0)) * direction(1.2 * i));
  const Scene scene({{{"wavy", {{ring}}}}, {}, {0.1, 0}});
  const RoughShapes shapes(scene, kCovering);
  const Region& rough = shapes.form(0, false).outline;
  for_each_edge(scene.part_form(0).outline, [&](Point point, Point) { EXPECT_GE(depth(rough, point), 0.05); });
  EXPECT_LT(vertex_count(rough), 200U);
}

TEST(Untangler, MovesCopiesToTheBayWhereTheyFit) {
  const Scene scene({{{"ell", ell(), 4, right_angles()}}, {ContainerKind::strip, {}, 2}});
  const Gear gear(scene, kSlightlySmall, true);
  Random random(1);
  Untangler untangler(gear, random);
  const Bay bay = gear.shapes.bay(0, {3.05});
  const auto never = [] { return false; };
  EXPECT_GT(untangler.untangle({bay}, std::vector<Item>(4), 50, never).loss, 0);
  const Tangle tangle = untangler.untangle({bay, bay}, std::vector<Item>(4), 200, never);
  EXPECT_EQ(tangle.loss, 0);
  EXPECT_EQ(std::ranges::count(tangle.items, 1U, &Item::bay), 2);
}

TEST(Shelves, GiveAValidLayoutWhereverTheContainerCanGrow) {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    const Scene scene(make_heap(2 + seed % 4, seed).problem);
    if (!scene.container().shrinks()) continue;
    EXPECT_FALSE(check_layout(scene.problem(), scene.layout(shelve(scene).value()))) << "seed " << seed;
  }
}

TEST(Incumbent, TakesOnlyWhatIsValidAndBetter) {
  const Scene scene({{{"a", box(1, 1), 2}}, {ContainerKind::strip, {}, 1}});
  Incumbent best(scene, {});
  const auto side_by_side = [](double x) { return Layout{{{0, {0, 0}}, {0, {x, 0}}}, {x + 1}}; };
  EXPECT_FALSE(best.take(side_by_side(0.99)));
  EXPECT_TRUE(best.take(side_by_side(1.5)));
  EXPECT_FALSE(best.take(side_by_side(1.6)));
  EXPECT_EQ(best.value(), 2.5);
}

TEST(Explorer, InterlocksWhatShelvesCannot) {
  const Scene scene({{{"ell", ell(), 12, right_angles()}}, {ContainerKind::strip, {}, 4}});
  Incumbent best(scene, {});
  best.take(shelve(scene).value());
  EXPECT_NEAR(best.value(), 12, 1e-6);
  const std::unique_ptr<Gear> gear = explorer_gear(scene);
  Explorer explorer(best, *gear, 1, [] { return false; });
  while (explorer.effort() < 1e6 && best.value() > 9.01) explorer.attempt();
  EXPECT_NEAR(best.value(), 9, 1e-6);
}

TEST(SquareAngles, AreAllowedAndLayATiltedDrawingFlat) {
  EXPECT_EQ(square_angles({"a", box(3, 1)}), right_angles());
  EXPECT_EQ(square_angles({"a", box(3, 1), 1, {{{-3, 3}, {100, 120}}}}), (AngleSet{{{0, 0}, {110, 110}}}));
  const Region tilted = rotated(box(3, 1), 25);
  const Box flat = bounds(rotated(tilted, square_angles({"a", tilted}).ranges[0].low));
  EXPECT_NEAR(flat.width() * flat.height(), 3, 1e-9);
}

}  // namespace
}  // namespace snug
