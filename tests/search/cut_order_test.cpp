#include "search/cut_order.h"

#include <gtest/gtest.h>

#include "model/check_batch.h"
#include "nest/sheets/straightening.h"
#include "nest/square_angles.h"
#include "prove/stock/cover.h"
#include "support/planted.h"

namespace snug {
namespace {

struct PlantedOrder {
  Order order;
  Batch batch;
};

// Cuts a box in two, again and again, with straight or slanted cuts.
void cut_up(const Region& piece, size_t count, Random& random, std::vector<Region>& pieces) {
  if (count == 1) return pieces.push_back(piece);
  const Box box = bounds(piece);
  const Point normal =
      direction(90 * static_cast<double>(random.below(2)) + (random.chance(0.5) ? 0 : random.between(-30, 30)));
  const Region half = translated(rotated(box_region({{0, -99}, {99, 99}}), angle_of(normal)),
                                 box.centre() + random.between(-0.2, 0.2) * (box.high - box.low));
  const Region sides[] = {intersection(piece, half), difference(piece, half)};
  if (std::min(area(sides[0]), area(sides[1])) < 0.5) return pieces.push_back(piece);
  cut_up(sides[0], count / 2, random, pieces);
  cut_up(sides[1], count - count / 2, random, pieces);
}

// Sheets that are cut up whole, some of them several times alike, with exact gaps and some pins.
PlantedOrder plant_order(std::uint64_t seed) {
  Random random(seed);
  PlantedOrder planted;
  Order& order = planted.order;
  const double gap = random.chance(0.5) ? 0.1 : 0;
  order.gap = {gap, gap / 2};
  for (size_t kinds = 1 + random.below(3); kinds > 0; --kinds) {
    const Point low{random.between(-9, 9), random.between(-9, 9)};
    order.stock.push_back({"s" + std::to_string(kinds),
                           box_region({low, low + Point{random.between(4, 9), random.between(4, 9)}}),
                           random.chance(0.5) ? 0 : kUnlimited, random.chance(0.5) ? 1 : random.fraction()});
  }
  for (size_t patterns = 1 + random.below(3); patterns > 0; --patterns) {
    Sheet sheet{random.below(order.stock.size())};
    const size_t repeats = 1 + random.below(3);
    std::vector<Region> pieces;
    cut_up(order.stock[sheet.stock].shape, 1 + random.below(4), random, pieces);
    if (pieces.size() > 1 && random.chance(0.3)) pieces.pop_back();
    for (const Region& piece : pieces) {
      sheet.placements.push_back({order.parts.size()});
      order.parts.push_back({"p" + std::to_string(order.parts.size()),
                             offset(piece, -gap / 2 - 1e-12, 0.01, Approximation::inner), repeats,
                             random.chance(0.5) ? AngleSet{} : AngleSet{{{0, 0}, {180, 180}}}});
    }
    planted.batch.sheets.insert(planted.batch.sheets.end(), repeats, sheet);
    if (size_t& count = order.stock[sheet.stock].count; count != kUnlimited) count += repeats;
  }
  for (size_t index = 0; index < planted.batch.sheets.size(); ++index) {
    if (!random.chance(0.12)) continue;
    Sheet& sheet = planted.batch.sheets[index];
    sheet.placements[0].pinned = true;
    order.pinned.push_back({sheet.stock, {sheet.placements[0]}, sheet.number = index + 1});
  }
  // In a partial job, further copies are asked for that the planted batch leaves out.
  order.partial = random.chance(0.3);
  for (Part& part : order.parts) {
    if (order.partial) order.worths.push_back(random.chance(0.5) ? area(part.shape) : random.fraction());
    if (order.partial) part.count += random.below(2);
  }
  return planted;
}

TEST(CutOrder, NeverContradictsAPlantedBatch) {
  size_t tight = 0;
  const std::uint64_t count = planted_count(400) / 10;
  for (std::uint64_t seed = 0; seed < count; ++seed) {
    const auto [order, batch] = plant_order(seed);
    ASSERT_FALSE(check_batch(order, batch)) << "seed " << seed;
    const OrderResult result = cut_order(order, {{.seed = seed, .node_limit = 2000}}).result;
    ASSERT_NE(result.status, Status::infeasible) << "seed " << seed;
    const double left = worth(order, left_out(order, batch));
    ASSERT_LE(result.left_bound, left * (1 + 1e-12)) << "seed " << seed;
    if (result.batch) {
      ASSERT_FALSE(check_batch(order, *result.batch)) << "seed " << seed;
      if (worth(order, left_out(order, *result.batch)) < left) continue;
    }
    ASSERT_LE(result.bound, cost(order, batch) * (1 + 1e-12)) << "seed " << seed;
    tight += result.bound > 0.999 * cost(order, batch) ? 1U : 0U;
  }
  EXPECT_GT(tight, count / 4);
}

TEST(CutOrder, PutsAJigsawTogether) {
  Random random(5);
  Order order{{}, {{"sheet", box_region({{}, {9, 9}})}}};
  for (int sheet = 0; sheet < 3; ++sheet) {
    std::vector<Region> pieces;
    cut_up(order.stock[0].shape, 7, random, pieces);
    for (const Region& piece : pieces) order.parts.push_back({"p", rotated(piece, random.between(0, 360))});
  }
  const OrderResult result = cut_order(order, {{.node_limit = 20'000}}).result;
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_EQ(result.bound, 3);
}

TEST(CutOrder, CutsALargeOrderFromFewPatterns) {
  const Region ell{{{{0, 0}, {3, 0}, {3, 1}, {1, 1}, {1, 3}, {0, 3}}}};
  const Order order{{{"ell", ell, 900}, {"bar", box_region({{}, {4, 1}}), 700}},
                    {{"sheet", box_region({{}, {12.5, 8.5}})}}};
  const Batch batch = cut_order(order, {{.node_limit = 30'000}}).result.batch.value();
  // Their boxes alone have the area of 103 sheets.
  EXPECT_LT(batch.sheets.size(), 95U);
  size_t patterns = 1;
  for (size_t i = 1; i < batch.sheets.size(); ++i)
    patterns += batch.sheets[i].placements != batch.sheets[i - 1].placements ? 1U : 0U;
  EXPECT_LT(patterns, 25U);
}

TEST(CutOrder, RepeatsItselfOnOneThread) {
  const Order order = plant_order(3).order;
  const auto sheets = [&] { return cut_order(order, {{.node_limit = 3000}}).result.batch.value().sheets; };
  EXPECT_TRUE(std::ranges::equal(sheets(), sheets(), {}, &Sheet::placements, &Sheet::placements));
}

TEST(Straighten, TurnsBackOnlyWhatFitsSquare) {
  Order order;
  order.stock = {{"sheet", box_region({{0, 0}, {10, 10}}), kUnlimited, 1}};
  order.parts = {{"tile", box_region({{-2, -1}, {2, 1}}), 2}, {"bar", box_region({{-6, -0.2}, {6, 0.2}})}};
  Order square = order;
  ASSERT_TRUE(make_square(square.parts, {}));
  const Ledger ledger(order);
  const Workshop workshop(ledger, square);
  Bench bench(workshop, 1, [] { return false; });
  const Patterns tilted = {ledger.pattern(0, {{0, {3, 3}, 4}, {0, {6, 7}, 83}}), ledger.pattern(0, {{1, {5, 5}, 45}})};
  const Patterns straight = straighten(bench, tilted, 10);
  for (const Placement& placement : straight[0]->placements) EXPECT_EQ(std::fmod(placement.angle, 90), 0);
  EXPECT_EQ(straight[1], tilted[1]);
  EXPECT_FALSE(check_batch(order, ledger.batch({straight, {0, 0}})));
}

TEST(Cover, IsTheLeastOfAllChoices) {
  Random random(1);
  for (int round = 0; round < 500; ++round) {
    std::vector<Goods> goods(3);
    for (Goods& kind : goods)
      kind = {static_cast<double>(random.below(9)), static_cast<double>(random.below(7)), random.below(5)};
    const auto demand = static_cast<double>(random.below(30));
    double least = kInfinity;
    for (size_t choice = 0; choice < 125; ++choice) {
      Goods sum;
      for (size_t kind = 0, rest = choice; kind < 3; ++kind, rest /= 5) {
        const auto count = static_cast<double>(std::min(rest % 5, goods[kind].count));
        sum = {sum.cost + count * goods[kind].cost, sum.size + count * goods[kind].size};
      }
      if (sum.size >= demand) least = std::min(least, sum.cost);
    }
    ASSERT_EQ(least_cover(goods, demand), least) << "round " << round;
  }
}

}  // namespace
}  // namespace snug
