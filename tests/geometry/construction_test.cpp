// Sums, offsets, simplification and range intersection against their twins, and the input that breaks other kernels.
#include <gtest/gtest.h>

#include "geometry/checks.h"
#include "geometry/minkowski.h"
#include "geometry/offset.h"
#include "geometry/range_intersection.h"
#include "geometry/shapes.h"
#include "geometry/simplify.h"

namespace snug {
namespace {
using namespace shapes;
using namespace checks;

Region rough_region(Random& random, int trial) {
  if (trial % 4 == 0) return star(random, 4 + below(random, 20));
  if (trial % 4 == 1) return with_hole(scaled(star(random, 12, 0.8), 3), scaled(star(random, 7), 1.8));
  const Region grid = rounded({{scribble(random, 4 + below(random, 6), 5)}}, Fill::even_odd);
  return grid.empty()     ? rectangle(0, 0, 1, 2)
         : trial % 4 == 2 ? grid
                          : rounded(rotated(grid, 17 + 1e-14 * below(random, 9)));
}

TEST(MinkowskiSum, AgreesWithTheUnionOfConvexSums) {
  Random random(10);
  for (int trial = 0; trial < 1200; ++trial) {
    const Region a = rough_region(random, trial);
    const Region b = scaled(rough_region(random, trial / 4), trial % 3 == 0 ? -0.25 : 1);
    const Region sum = minkowski_sum(a, b);
    ASSERT_EQ(broken_promise(sum), "") << trial;
    ASSERT_LT(area_between(sum, sum_by_convex_tiles(a, b)), 1e-10) << trial;
  }
}

TEST(MinkowskiSum, OfAComplementAgreesWithThatOfAFrame) {
  Random random(11);
  for (int trial = 0; trial < 300; ++trial) {
    const Region room = scaled(rough_region(random, trial), 4), part = rough_region(random, trial / 4);
    const Region framed = sum_by_convex_tiles(difference(rectangle(-99, -99, 99, 99), room), part);
    const Region sum = minkowski_sum(complement(room), part);
    ASSERT_EQ(broken_promise(sum), "") << trial;
    ASSERT_LT(area_between(sum, united(framed, complement(rectangle(-50, -50, 50, 50)))), 1e-9) << trial;
  }
}

TEST(MinkowskiSum, OfConvexRingsAndOfTrivialSets) {
  EXPECT_EQ(minkowski_sum(rectangle(0, 0, 1, 2), rectangle(1, 1, 4, 2)), rectangle(1, 1, 5, 4));
  EXPECT_TRUE(minkowski_sum({}, complement({})).empty());
  EXPECT_EQ(minkowski_sum(complement(rectangle(0, 0, 9, 9)), complement(rectangle(0, 0, 1, 1))), complement({}));
  EXPECT_EQ(minkowski_sum({{{{0, 0}, {2, 0}}}}, {{{{0, 0}, {0, 3}}}}), rectangle(0, 0, 2, 3));
  EXPECT_TRUE(minkowski_sum({{{{0, 0}, {2, 0}}}}, {{{{0, 0}, {3, 0}}}}).empty());
}

TEST(Offset, StaysOnItsSideWithinItsError) {
  Random random(12);
  for (int trial = 0; trial < 400; ++trial) {
    const Region region = rough_region(random, trial);
    const double by = uniform(random, -0.5, 1), error = 0.02;
    const Region inner = offset(region, by, error, Approximation::inner);
    const Region outer = offset(region, by, error, Approximation::outer);
    ASSERT_EQ(broken_promise(inner) + broken_promise(outer), "") << trial;
    for (int sample = 0; sample < 200; ++sample) {
      const Point p = point_in(random, bounds(region).grown(1));
      const double inside = depth(region, p) + by;
      ASSERT_TRUE(contains(inner, p) ? inside > 0 : inside < error) << trial;
      ASSERT_TRUE(contains(outer, p) ? inside > -error : inside < 0) << trial;
    }
  }
}

TEST(Offset, OfARoughOutlineGoesInStepsWithinTheSameError) {
  Random random(17);
  const Region rough = star(random, 5000, 0.99);
  for (const double by : {0.3, -0.3}) {
    const Region result = offset(rough, by, 1e-3, Approximation::inner);
    ASSERT_EQ(result.rings.size(), 1);
    for (const Point point : result.rings[0]) ASSERT_NEAR(depth(rough, point) + by, 5e-4, 5e-4 + 1e-12);
  }
}

TEST(Simplify, StaysOnItsSideWithinItsError) {
  Random random(13);
  for (int trial = 0; trial < 400; ++trial) {
    const Region region = trial % 2 == 0 ? star(random, 200, 0.95) : rough_region(random, trial / 2);
    const double error = uniform(random, 0, 0.3);
    const Region inner = simplified(region, error, Approximation::inner);
    const Region outer = simplified(region, error, Approximation::outer);
    ASSERT_EQ(broken_promise(inner) + broken_promise(outer), "") << trial;
    ASSERT_LT(area(difference(inner, region)) + area(difference(region, outer)), 1e-12) << trial;
    for (const Region& result : {inner, outer}) {
      for_each_edge(result, [&](Point a, Point b) {
        for (const double t : {0.0, 0.3, 0.6})
          ASSERT_LE(std::abs(depth(region, a + t * (b - a))), error + 1e-12) << trial;
      });
    }
  }
}

TEST(Simplify, LeavesFewVertices) {
  Random random(14);
  const Region circle = star(random, 10000, 1);
  // The fewest possible within 1e-3 are 71.
  EXPECT_LT(vertex_count(simplified(circle, 1e-3, Approximation::inner)), 142);
  EXPECT_LT(vertex_count(simplified(circle, 1e-3, Approximation::outer)), 142);
}

TEST(RangeIntersection, IsInsideEveryTurnedCopyAndLacksLittle) {
  Random random(15);
  for (int trial = 0; trial < 300; ++trial) {
    Region region = trial % 10 == 9 ? star(random, 400, 0.8) : rough_region(random, trial);
    region = translated(trial % 7 == 0 ? complement(region) : region, -grid_point(random, 3));
    const double from = uniform(random, -400, 400), width = std::pow(400, uniform(random, 0, 1)), error = 0.01;
    const Region result = range_intersection(region, from, from + width, error);
    ASSERT_EQ(broken_promise(result), "") << trial;
    for (int sample = 0; sample < 30; ++sample) {
      const Point p = point_in(random, bounds(rotated(region, from)));
      double least = kInfinity;
      constexpr int kSteps = 300;
      for (int i = 0; i <= kSteps && least > 0; ++i) {
        least = std::min(least, depth(region, unrotated(p, direction(from + width * i / kSteps))));
      }
      ASSERT_TRUE(contains(result, p) ? least > 0 : least < error + length(p) * radians(width) / kSteps) << trial;
    }
  }
}

// Teeth of many widths stand on a base. Those that are thinner than the error may go, and no others.
TEST(RangeIntersection, DropsOnlyTeethThatAreThinnerThanTheError) {
  Random random(17);
  constexpr double kError = 1e-3, kWidth = 0.5;
  Ring ring{{0, -0.1}, {1.5, -0.1}};
  std::vector<Point> samples;
  for (double right = 1.5; right > 0.1; right -= 2e-4) {
    const double left = right - (below(random, 20) == 0 ? uniform(random, 0.003, 0.01) : uniform(random, 1e-5, 2e-4));
    ring.insert(ring.end(), {{right, 0}, {right, 1}, {left, 1}, {left, 0}});
    samples.push_back({uniform(random, left, right), uniform(random, -0.05, 0.3)});
    if (right - left > 0.003) samples.push_back({(left + right) / 2, uniform(random, 0, 0.3)});
    right = left;
  }
  const Region comb{{ring}};
  const Region result = range_intersection(comb, 0, kWidth, kError);
  ASSERT_EQ(broken_promise(result), "");
  EXPECT_LT(vertex_count(result), vertex_count(comb) / 4);
  for (size_t i = 0; i < samples.size(); i += 5) {
    const Point p = samples[i];
    double least = kInfinity;
    constexpr int kSteps = 40;
    for (int step = 0; step <= kSteps && least > 0; ++step)
      least = std::min(least, depth(comb, unrotated(p, direction(kWidth * step / kSteps))));
    ASSERT_TRUE(contains(result, p) ? least > 0 : least < kError + length(p) * radians(kWidth) / kSteps) << i;
  }
}

TEST(RangeIntersection, HasLinearSizeAtSecondOrderError) {
  Random random(16);
  for (const int points : {100, 1000, 10000}) {
    for (const double width : {0.001, 1.0, 40.0}) {
      const double error = radians(width) * radians(width) / 8;
      EXPECT_LE(vertex_count(range_intersection(star(random, points), 0, width, error)), 4 * points);
    }
  }
  EXPECT_NEAR(area(range_intersection(rectangle(-1, -2, 3, 4), 0, 360, 1e-6)), std::numbers::pi, 1e-5);
}

// Each family is tried at several scales, near the origin and far from it.
class Family : public testing::TestWithParam<std::tuple<double, double>> {
 protected:
  static double scale() { return std::get<0>(GetParam()); }
  static Region sized(const Region& region) { return scaled(region, scale()); }
  static Region placed(const Region& region) {
    return sized(translated(region, std::get<1>(GetParam()) * Point{1, -0.7}));
  }
  // The separation in the family's own units.
  static double blur() { return least_separation(bounds(placed(rectangle(0, 0, 10, 10)))) / scale(); }
  static void expect_region(const Region& region, size_t rings, double expected_area, double error = 0) {
    EXPECT_EQ(broken_promise(region), "");
    EXPECT_EQ(region.rings.size(), rings);
    EXPECT_NEAR(area(region) / scale() / scale(), expected_area, error + 2 * blur() * perimeter(region) / scale());
  }
};

INSTANTIATE_TEST_SUITE_P(Scales, Family,
                         testing::Combine(testing::Values(1e-6, 1e-3, 1.0, 1e4, 1e9), testing::Values(0.0, 1e5 / 3)));

TEST_P(Family, AFrameKeepsAHoleUntilTheSquareFillsIt) {
  const Region frame = placed(with_hole(rectangle(0, 0, 5, 5), rectangle(1, 1, 4, 4)));
  expect_region(minkowski_sum(frame, sized(rectangle(0, 0, 2, 2))), 2, 48);
  expect_region(minkowski_sum(frame, sized(rectangle(0, 0, 3, 3))), 1, 64);
}

TEST_P(Family, ASegmentOrAPointSweepsTheInteriorToo) {
  const Region ell = placed({{{{0, 0}, {4, 0}, {4, 1}, {1, 1}, {1, 4}, {0, 4}}}});
  expect_region(minkowski_sum(ell, sized({{{{3, 3}}}})), 1, 7);
  expect_region(minkowski_sum(ell, sized({{{{0, 0}, {0.5, 0}}}})), 1, 9);
  expect_region(minkowski_sum(sized({{there_and_back({{0, 0}, {9, 0}, {9, 9}, {0, 9}, {0, 0}})}}), ell), 2,
                169 - 9 - 25);
}

TEST_P(Family, OutlinesOnACoarseGridSumWithoutSpecks) {
  const auto outline = [](double width, double height, int lobes) {
    Ring ring;
    for (int i = 0; i < 1000; ++i) {
      const Point p = (1 + 0.1 * direction(0.36 * i * lobes).x) * direction(0.36 * i);
      ring.push_back({std::round(width * p.x), std::round(height * p.y)});
    }
    return rounded({{ring}});
  };
  const Region a = outline(40, 30, 3), b = outline(20, 35, 2);
  static const double expected = area(sum_by_convex_tiles(a, b));
  expect_region(minkowski_sum(placed(a), sized(b)), 1, expected, 1e-8);
}

TEST_P(Family, RepeatsNearMissesSpikesAndTouchingHolesAreRepaired) {
  expect_region(rounded(placed({{{{0, 0}, {0, 0}, {4, 0}, {4, 4}, {4, 4}, {0, 4}, {0, 0}}}})), 1, 16);
  expect_region(rounded(placed({{{{0, 0}, {4, 0}, {4, 4}, {9, 7}, {4, 4}, {0, 4}, {0, 6}}}})), 1, 16);
  for (const double miss : {0.0, 1e-9}) {
    expect_region(rounded(placed(with_hole(rectangle(0, 0, 4, 4), {{{{2, miss}, {3, 1}, {1, 1}}}}))), 2, 15 + miss);
  }
  expect_region(rounded(placed({{{{0, 0}, {4, 0}, {4, 4}, {2, -1e-9}, {0, 4}}}})), 2, 8, 1e-8);
}

TEST_P(Family, SliversAndHairsKeepTheirTrueArea) {
  Rounding rounding;
  Combination fan(SetOperation::join, rounding);
  for (int i = 0; i < 100; ++i) fan.add(placed({{{{0, 0}, {10, i * 1e-7}, {10, (i + 1) * 1e-7}}}}));
  expect_region(fan.take(), 1, 5e-5);
  const Region square = placed(rectangle(0, 0, 1, 1));
  for (const double hair : {0.0, 1e-16, 1e-13, 1e-9}) {
    expect_region(difference(square, placed(rectangle(0.5, -hair, 1 + hair, 1 + hair))), 1, 0.5);
  }
  const Region corner = intersection(square, placed(rectangle(1 - 1e-8, 1 - 1e-8, 2, 2)));
  expect_region(corner, 1, 1e-16);
}

TEST_P(Family, OffsetsKeepALargeHoleAndCloseANarrowNotch) {
  const Region plate = with_hole(rectangle(0, 0, 20, 20), rectangle(5, 5, 15, 15));
  for (const double by : {1e-4, 1e-3, 1.0}) {
    const Region notched = placed(difference(plate, rectangle(10, -1, 10 + by / 100, 2)));
    const Region grown = offset(notched, by * scale(), 1e-4 * by * scale(), Approximation::outer);
    expect_region(grown, 2, 300 + 120 * by + (std::numbers::pi - 4) * by * by, 1e-3 * by * by);
    EXPECT_TRUE(contains(grown, bounds(placed(rectangle(10, 0, 10 + by / 100, 2))).centre()));
  }
}

}  // namespace
}  // namespace snug
