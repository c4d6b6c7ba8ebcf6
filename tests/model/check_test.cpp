#include "model/check.h"

#include <gtest/gtest.h>

#include <random>

#include "model/check/contact.h"

namespace snug {
namespace {

using Cause = LayoutFault::Cause;

Region box(double x0, double y0, double x1, double y1) { return box_region({{x0, y0}, {x1, y1}}); }

Region frame() {
  Region region = box(0, 0, 10, 10);
  region.rings.push_back(complement(box(2, 2, 8, 8)).rings[0]);
  return region;
}

Problem in_strip(std::vector<Part> parts, double width) {
  return {std::move(parts), {ContainerKind::strip, {}, width}};
}

std::optional<Cause> cause(const Problem& problem, const Layout& layout) {
  const std::optional<LayoutFault> fault = check_layout(problem, layout);
  return fault ? std::optional(fault->cause) : std::nullopt;
}

TEST(Check, AcceptsAnExactFitAndRefusesCoincidentCopies) {
  const Problem problem = in_strip({{"a", box(0, 0, 1, 1), 2}}, 1);
  EXPECT_EQ(cause(problem, {{{0, {0, 0}}, {0, {2, 1}, 180}}, {2}}), std::nullopt);
  EXPECT_EQ(cause(problem, {{{0, {0, 0}}, {0, {0, 0}}}, {2}}), Cause::overlap);
  EXPECT_EQ(cause(problem, {{{0, {0, 0}}, {0, {1, 1}, 180}}, {2}}), Cause::overlap);
}

// Edges that reach 2d past each other have a point d deep in both. The large offsets leave doubles no say.
TEST(Check, DrawsTheLineAtTheToleranceAtAnyAngleAndOffset) {
  for (const double offset : {0.0, 1e3, 1e6}) {
    for (const double angle : {0.0, 17.3, 90.0, 211.0}) {
      const Problem problem = in_strip({{"a", box(offset, 0, offset + 3, 4), 2}}, 100);
      const Point origin = Point{50, 50} - rotated({offset, 0}, direction(angle));
      for (const double depth : {0.0, 0.5, 0.89, 1.01, 1.2, 1000.0}) {
        const Point step = (3 - 2 * depth * problem.tolerance()) * direction(angle);
        EXPECT_EQ(cause(problem, {{{0, origin, angle}, {0, origin + step, angle}}, {100}}).has_value(), depth > 1)
            << offset << " " << angle << " " << depth;
      }
    }
  }
}

TEST(Check, KnowsHolesAndPartsWhollyInsideOthers) {
  const Problem problem = in_strip({{"frame", frame()}, {"plug", box(0, 0, 6, 6)}, {"dot", box(0, 0, 1, 1)}}, 10);
  EXPECT_EQ(cause(problem, {{{0}, {1, {2, 2}}, {2, {10, 0}}}, {11}}), std::nullopt);
  EXPECT_EQ(cause(problem, {{{0}, {1, {2, 2}}, {2, {0.5, 0.5}}}, {11}}), Cause::overlap);
  EXPECT_EQ(cause(problem, {{{0}, {1, {2, 2}}, {2, {20, 0}}}, {11}}), Cause::outside);
}

TEST(Check, FindsAFlawOfTheContainerUnderAPart) {
  const Problem problem{{{"a", box(0, 0, 8, 8)}}, {ContainerKind::fixed, frame()}};
  EXPECT_EQ(cause(problem, {{{0, {1, 1}}}}), Cause::outside);
}

TEST(Check, HoldsGapsToTwiceTheTolerance) {
  Problem problem = in_strip({{"a", box(0, 0, 1, 1), 2}}, 10);
  problem.gap = {5, 1};
  const double tolerance = problem.tolerance();
  const auto corner_to_corner = [&](double gap) {
    return cause(problem, {{{0, {1, 1}}, {0, Point{2, 2} + gap * Point{0.6, 0.8}}}, {10}});
  };
  EXPECT_EQ(corner_to_corner(5 - 1.999999 * tolerance), std::nullopt);
  EXPECT_EQ(corner_to_corner(5 - 2.000001 * tolerance), Cause::gap);
  EXPECT_EQ(cause(problem, {{{0, {1, 1}}, {0, {8, 1}}}, {10}}), std::nullopt);
  EXPECT_EQ(cause(problem, {{{0, {1, 1}}, {0, {8, 1}}}, {9.999}}), Cause::border);
}

TEST(Check, RefusesWrongCountsAnglesFlipsAndSizes) {
  Problem problem{{{"a", box(-1, 0, 1, 1), 1, {{{0, 0}}}}}, {ContainerKind::rectangle}};
  const Size size{2, 2, 1};
  EXPECT_EQ(cause(problem, {{{0, {1, 0}, 360}}, size}), std::nullopt);
  EXPECT_EQ(cause(problem, {{}, size}), Cause::count);
  EXPECT_EQ(cause(problem, {{{0, {1, 1}, 180}}, size}), Cause::angle);
  EXPECT_EQ(cause(problem, {{{0, {1, 0}, 0, true}}, size}), Cause::flip);
  EXPECT_EQ(cause(problem, {{{0, {std::nan(""), 0}}}, size}), Cause::number);
  EXPECT_EQ(cause(problem, {{{0, {1, 0}}}, {1.9, 2, 1}}), Cause::size);
  problem.parts[0].may_flip = true;
  EXPECT_EQ(cause(problem, {{{0, {1, 0}, 0, true}}, size}), std::nullopt);
}

TEST(Check, ScalesTheContainerAndNamesThePlace) {
  const Problem problem{{{"a", box(-1, -1, 1, 1)}}, {ContainerKind::scaled, box(-2, -2, 2, 2)}};
  EXPECT_EQ(cause(problem, {{{0}}, {0.5}}), std::nullopt);
  const Layout layout{{{0}}, {0.4}};
  const LayoutFault fault = check_layout(problem, layout).value_or(LayoutFault{});
  EXPECT_GT(std::max(std::abs(fault.place.x), std::abs(fault.place.y)), 0.8);
  EXPECT_TRUE(describe(fault, problem, layout).starts_with("a leaves the container at ("));
}

// The slow twin samples a grid, which is fine enough when the depth asked for is a good share of the parts.
TEST(Check, BothArithmeticsAgreeWithAGridOfSamples) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> between(0.2, 1);
  constexpr double kDepth = 0.1;
  constexpr double kStep = 0.02;
  int overlaps = 0;
  for (int trial = 0; trial < 60; ++trial) {
    Region star{{{}}};
    for (int i = 0; i < 9; ++i) star.rings[0].push_back(between(random) * direction(40 * i));
    const Placement other{0, {1.2 * between(random), 0}, 360 * between(random), trial % 2 == 0};
    const Region moved = placed(star, other);
    const auto depth_at = [&](Point p) { return std::min(depth(star, p), depth(moved, p)); };
    double deepest = 0;
    for (int i = 0; i < 10000; ++i) {
      const std::div_t cell = std::div(i, 100);
      deepest = std::max(deepest, depth_at({kStep * cell.quot - 1, kStep * cell.rem - 1}));
    }
    const check::Solid a(star, {}, 1, false);
    const check::Solid b(star, other, 1, false);
    for (const auto& found : {check::overlap<double>({a}, {b}, kDepth), check::exact_overlap(a, b, kDepth)}) {
      EXPECT_TRUE(found ? depth_at(*found) >= 0.919 * kDepth : deepest < kDepth) << trial;
      overlaps += found ? 1 : 0;
    }
  }
  EXPECT_GT(overlaps, 30);
  EXPECT_LT(overlaps, 100);
}

}  // namespace
}  // namespace snug
