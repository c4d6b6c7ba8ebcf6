#include <gtest/gtest.h>

#include "nest/moves/placer.h"
#include "nest/moves/settler.h"

namespace snug {
namespace {

Stamp disc_stamp(double radius) {
  return {Box{{}, {}}.grown(radius), [&](Point at) { return static_cast<float>(std::max(0.0, radius - length(at))); }};
}

TEST(CostMap, FindsThePointFarthestFromTheStampsWithinItsWalls) {
  Random random(1);
  CostMap map;
  const Stamp stamp = disc_stamp(30);
  const auto draw = [&] {
    map.reset({{10, 20}, {20, 30}}, 0.5);
    map.add(stamp, {9, 19}, 1);
    map.add(stamp, {21, 18}, 1);
    map.add(stamp, {-100, 500}, 1);
    map.add(stamp, {21, 31}, 1);
  };
  draw();
  EXPECT_EQ(map.take_cheapest(2, random), (Point{10, 30}));
  EXPECT_GT(distance(map.take_cheapest(100, random).value(), {10, 30}), 2);
  EXPECT_FALSE(map.take_cheapest(1, random));
  draw();
  map.keep_within({{-1, 0}, -12});
  map.keep_within({{0, 1}, 20});
  EXPECT_EQ(map.take_cheapest(0, random).value().y, 20);
  for (int i = 0; i < 16; ++i) EXPECT_GE(map.take_cheapest(0, random).value().x, 12);
  EXPECT_FALSE(map.take_cheapest(0, random));
}

TEST(SlopeModel, StepsIntoTheCornerOrYieldsToTheCheaperSide) {
  SlopeModel model;
  model.add({{0.1F, 1, 0}, 1});
  model.add({{0.2F, 0.6F, 0.8F}, 1});
  model.add({{0, 0, -1}, 100});
  const SlopeModel::Step step = model.best_step(1);
  EXPECT_NEAR(step.move.x, -0.2 / 0.6, 1e-4);
  EXPECT_NEAR(step.move.y, 0, 1e-4);
  EXPECT_NEAR(step.gain, 0.3, 1e-4);
  model.add({{-0.05F, -1, 0}, 10});
  EXPECT_NEAR(model.best_step(1).move.x, -0.05, 1e-4);
}

// A grid of squares has one gap, with a thousandth to spare. The last square lies on the first.
TEST(Placer, FindsTheOnlyHole) {
  const Scene scene({{{"square", box_region({{}, {1, 1}}), 60, {{{0, 0}}}}}, {ContainerKind::strip, {}, 6}});
  std::vector<Item> items;
  for (int row = 0; row < 6; ++row) {
    for (int column = 0; column < 10; ++column) items.push_back({0, 0, {{column + 0.5, row + 0.5}}});
  }
  const Point hole = std::exchange(items[37].pose.at, items[0].pose.at);
  for (const bool with_tables : {false, true}) {
    const Gear gear(scene, kSlightlySmall, with_tables);
    Floor floor(gear.shapes, gear.make_gauge());
    floor.load({gear.shapes.bay(0, {10})}, items);
    const Turns turns(scene);
    Random random(1);
    const auto placer = with_tables ? mapping_placer(floor, turns, random) : sampling_placer(floor, turns, random);
    placer->start();
    placer->start_round(0);
    const std::vector<float> weights(items.size() + 1, 1);
    int found = 0;
    for (int i = 0; i < 100; ++i)
      found += distance(placer->best_place(37, weights.data()).pose.at, hole) < 0.003 ? 1 : 0;
    EXPECT_GT(found, 25) << "tables: " << with_tables;
  }
}

}  // namespace
}  // namespace snug
