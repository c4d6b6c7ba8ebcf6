// Nearest pair rounding and the set operations.
#include <gtest/gtest.h>

#include <array>

#include "geometry/arrangement/contacts.h"
#include "geometry/checks.h"
#include "geometry/shapes.h"

namespace snug {
namespace {
using namespace shapes;
using namespace checks;

// A grid whose coincidences are exact, spoilt by decimals, or spoilt by a turn.
Region spoilt(const Region& region, int trial) {
  return trial % 3 == 0 ? region : trial % 3 == 1 ? scaled(region, 0.1) : rotated(region, trial);
}

TEST(Rounding, AnyRingsBecomeASeparatedRegionWithTheSameWindingNumbers) {
  Random random(3);
  for (int trial = 0; trial < 3000; ++trial) {
    const Region rings = spoilt({{scribble(random, 3 + trial % 25, 3 + trial % 7)}}, trial);
    Rounding rounding;
    const Region region = rounded(rings, Fill::even_odd, rounding);
    ASSERT_EQ(broken_promise(region), "") << trial;
    ASSERT_LT(rounding.moved, 10 * least_separation(bounds(rings))) << trial;
    for (int sample = 0; sample < 10 && !region.empty(); ++sample) {
      const Point p = point_in(random, bounds(rings));
      ASSERT_EQ(contains(region, p), winding_number(rings, p) % 2 != 0) << trial;
    }
  }
}

TEST(Rounding, ChangesNothingFartherThanItReports) {
  Random random(4);
  for (int trial = 0; trial < 1000; ++trial) {
    const Region rings = spoilt({{scribble(random, 5 + trial % 30, 100)}}, 3 * trial + 2);
    Rounding rounding{uniform(random, 0.01, 5)};
    const Region region = rounded(rings, Fill::positive, rounding);
    ASSERT_EQ(broken_promise(region, rounding.separation), "") << trial;
    for (int sample = 0; sample < 100; ++sample) {
      const Point p = point_in(random, bounds(rings));
      if (contains(region, p) == (winding_number(rings, p) > 0)) continue;
      ASSERT_LE(distance(p, nearest_on_boundary(rings, p)), rounding.moved) << trial;
    }
  }
}

TEST(Rounding, FollowsThePapersSteps) {
  const auto lines_after = [](const std::vector<std::vector<Point>>& lines) {
    Rounding rounding{1};
    return rounded_together({{{}, lines}}, rounding)[0].lines;
  };
  using Lines = std::vector<std::vector<Point>>;
  EXPECT_EQ(lines_after({{{-9, 0}, {0, 0}}, {{0.5, 0}, {9, 0}}}), (Lines{{{-9, 0}, {0.25, 0}}, {{0.25, 0}, {9, 0}}}));
  EXPECT_EQ(lines_after({{{0, 0}, {8, 0}}, {{4, 0.5}, {4, 9}}}),
            (Lines{{{0, 0}, {4, 0.25}, {8, 0}}, {{4, 0.25}, {4, 9}}}));
  // At 45 degrees the edge does not bend.
  EXPECT_EQ(lines_after({{{0, 0}, {8, 0}}, {{0.75, 0.75}, {0.75, 9}}}),
            (Lines{{{0.375, 0.375}, {8, 0}}, {{0.375, 0.375}, {0.75, 9}}}));
  EXPECT_EQ(lines_after({{{8, 0}, {0, 0}}, {{2, -9}, {2, 9}, {6, 9}, {6, -9}}})[0],
            (std::vector<Point>{{8, 0}, {6, 0}, {2, 0}, {0, 0}}));
}

TEST(Rounding, TogetherSeparatesShapesAndLinesFromEachOther) {
  Random random(5);
  for (int trial = 0; trial < 300; ++trial) {
    Rounding rounding{trial % 2 * 0.3};
    std::vector<Linework> lineworks;
    lineworks.reserve(3);
    for (int i = 0; i < 3; ++i) lineworks.push_back({{{scribble(random, 5, 9)}}, {scribble(random, 3, 9)}});
    std::vector<Segment> edges;
    for (const Linework& linework : rounded_together(lineworks, rounding)) {
      ASSERT_EQ(broken_promise(linework.region), "") << trial;
      std::ranges::copy(segments_of(linework.region), std::back_inserter(edges));
      for (size_t i = 1; i < linework.lines[0].size(); ++i)
        edges.push_back({linework.lines[0][i - 1], linework.lines[0][i]});
    }
    ASSERT_GE(separation_of(edges), std::max(1e-14, rounding.separation)) << trial;
  }
}

TEST(Contacts, BoxesAndSweepAgree) {
  Random random(6);
  int clean = 0;
  for (int trial = 0; trial < 3000; ++trial) {
    const Region rings = spoilt({{scribble(random, 4 + trial % 9, 4 + trial % 40)}}, trial);
    Graph graph;
    graph.add_region(rings, {1, 0});
    graph.merge_equal_points();
    graph.merge_equal_edges();
    const double reach = trial % 2 == 0 ? least_separation(bounds(rings)) : 0.0317 * bounds(rings).diagonal();
    std::array<Contacts, 2> found;
    if (graph.edges.empty()) continue;
    ASSERT_TRUE(find_contacts_by_boxes(graph, bounds(rings), reach, found[0]));
    find_contacts_by_sweep(graph, reach, found[1]);
    ASSERT_EQ(found[0].near.empty(), found[1].near.empty()) << trial;
    if (!found[0].near.empty()) continue;
    for (Contacts& contacts : found) {
      for (Crossing& pair : contacts.crossings)
        pair = {std::min(pair.first, pair.second), std::max(pair.first, pair.second)};
      std::ranges::sort(contacts.crossings);
    }
    ASSERT_EQ(found[0].crossings, found[1].crossings) << trial;
    ++clean;
  }
  EXPECT_GT(clean, 500);
}

TEST(Rounding, SettlesBundlesAndPencils) {
  Random random(7);
  for (int trial = 0; trial < 40; ++trial) {
    const double width = std::pow(10.0, uniform(random, -16, -12));
    Ring ring;
    for (int i = 0; i < 40; ++i) {
      const Point end = trial % 2 == 0 ? uniform(random, 0.1, 1) * direction(30) : direction(uniform(random, 0, 180));
      for (const Point p : {end, -end}) ring.push_back(p + width * point_in(random, {{0, 0}, {1, 1}}));
    }
    Rounding rounding;
    ASSERT_EQ(broken_promise(rounded({{ring}}, Fill::even_odd, rounding)), "") << trial;
    ASSERT_LT(rounding.moved, 1e-11) << trial;
  }
}

TEST(SetOperations, AgreeWithMembership) {
  Random random(8);
  for (int trial = 0; trial < 2000; ++trial) {
    const auto operand = [&] {
      const Region region = spoilt(rounded({{scribble(random, 8, 6)}}, Fill::even_odd), trial);
      return below(random, 3) == 0 ? complement(region) : region;
    };
    const Region a = operand(), b = operand();
    const std::array results{intersection(a, b), united(a, b), difference(a, b), symmetric_difference(a, b)};
    for (const Region& result : results) ASSERT_EQ(broken_promise(result), "") << trial;
    ASSERT_NEAR(area(results[0]) + area(results[1]), area(a) + area(b), 1e-11) << trial;
    for (int sample = 0; sample < 10; ++sample) {
      const Point p = point_in(random, bounds(spoilt(rectangle(0, 0, 5, 5), trial)));
      const bool in_a = contains(a, p), in_b = contains(b, p);
      const std::array expected{in_a && in_b, in_a || in_b, in_a && !in_b, in_a != in_b};
      for (size_t i = 0; i < 4; ++i) ASSERT_EQ(contains(results[i], p), expected[i]) << trial;
    }
  }
}

TEST(SetOperations, NestManyComponents) {
  Region nested;
  for (int i = 1; i <= 100; ++i) nested.rings.push_back(rectangle(-i, -i, i, i).rings[0]);
  EXPECT_EQ(area(rounded(nested, Fill::even_odd)), 4 * 5050);
  EXPECT_EQ(rounded(nested, Fill::nonzero), rectangle(-100, -100, 100, 100));
}

TEST(SetOperations, CombineAnyNumberInOrder) {
  for (int count = 1; count < 12; ++count) {
    Rounding rounding;
    Combination rest(SetOperation::difference, rounding);
    rest.add(rectangle(0, 0, 20, 1));
    for (int i = 1; i < count; ++i) rest.add(rectangle(i - 1, 0, i, 1));
    EXPECT_EQ(rest.take(), rectangle(count - 1, 0, 20, 1));
  }
}

TEST(SetOperations, RefuseCoordinatesPastTheLimit) {
  EXPECT_THROW(rounded(rectangle(0, 0, 2e15, 1)), LimitError);
  EXPECT_THROW(rounded(rectangle(0, 0, std::nan(""), 1)), LimitError);
}

}  // namespace
}  // namespace snug
