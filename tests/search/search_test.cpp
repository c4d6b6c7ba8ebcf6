#include "search/search.h"

#include <gtest/gtest.h>

#include "model/check.h"
#include "model/width.h"
#include "prove/symmetry.h"
#include "prove/widths.h"
#include "search/tree_search.h"
#include "support/planted.h"

namespace snug {
namespace {

Region box(double length, double width) { return box_region({{}, {length, width}}); }

Result solved(const Problem& problem, const SearchOptions& options = {}) {
  Result result = search(Scene(problem), options).result;
  if (result.layout) {
    EXPECT_FALSE(check_layout(problem, *result.layout));
  }
  return result;
}

TEST(Search, NeverContradictsAPlantedLayout) {
  for (std::uint64_t seed = 0; seed < planted_count(100); ++seed) {
    const Jigsaw planted = make_planted(seed, 3);
    const Result result = solved(planted.problem, {.threads = 1 + seed % 3 / 2, .seed = seed, .node_limit = 3000});
    ASSERT_NE(result.status, Status::infeasible) << "seed " << seed;
    ASSERT_LE(result.bound.value_or(0), planted.layout.size.value) << "seed " << seed;
  }
}

// Here a part creeps along the container's walls. With no bound on its step, that overflows and the search hangs.
TEST(Search, EndsWhereAPartKeepsGainingAgainstTheWalls) {
  const Jigsaw planted = make_planted(1101, 3);
  const Result result = solved(planted.problem, {.seed = 1101, .node_limit = 3000});
  ASSERT_TRUE(result.layout);
  EXPECT_LE(result.bound.value_or(0), planted.layout.size.value);
}

// With no search for layouts beside it, the proof itself must come upon one, within what symmetry has left.
TEST(Search, SymmetryKeepsALayoutAsGoodAsAny) {
  size_t reduced = 0;
  for (std::uint64_t seed = 0; seed < planted_count(1000) / 10; ++seed) {
    Problem problem = make_heap(2, seed).problem;
    Random random(seed);
    if (problem.container.is_fixed()) continue;
    if (problem.container.kind == ContainerKind::scaled) problem.container.region = box(1, random.chance(0.5) ? 1 : 2);
    if (random.chance(0.5))
      problem.parts[0].shape = box(problem.part_size() / 2, problem.part_size() / (random.chance(0.5) ? 2 : 3));
    const Scene scene(problem);
    std::vector<double> values;
    for (const Hypothesis& root : {scene.root(), reduced_root(scene)}) {
      Incumbent best(scene, {});
      best.take(*shelve(scene));
      const MethodMaker maker = method_maker(scene, MethodChoice::sectors);
      const std::unique_ptr<Method> methods[] = {maker()};
      const TreeSearch setup{best, methods, kInfinity, 2e-3, [](auto...) { return true; }, [] { return false; }};
      ASSERT_TRUE(search_trees(setup, {root}).is_complete()) << "seed " << seed;
      values.push_back(best.value());
      reduced += root.sides.size() + (root.turns[0].angles == scene.root().turns[0].angles ? 0 : 1);
    }
    EXPECT_NEAR(values[0], values[1], 2.1e-3 * values[0]) << "seed " << seed;
  }
  EXPECT_GT(reduced, 10U);
}

TEST(Search, TheIntervalsOfBothMethodsOverlap) {
  for (std::uint64_t seed = 1; seed < planted_count(1000) / 50; ++seed) {
    const Problem problem = make_heap(2, seed).problem;
    const Result ranges = solved(problem, {.method = MethodChoice::ranges, .accuracy = 0.01, .node_limit = 300});
    const Result sectors = solved(problem, {.method = MethodChoice::sectors, .seed = 2, .node_limit = 200'000});
    ASSERT_TRUE(ranges.layout && sectors.layout) << "seed " << seed;
    EXPECT_LE(ranges.bound.value_or(0), sectors.layout->size.value) << "seed " << seed;
    EXPECT_LE(sectors.bound.value_or(0), ranges.layout->size.value) << "seed " << seed;
  }
}

// The least rectangle has a side along an edge of the hull (Freeman and Shapira 1975).
TEST(Search, OnePartInARectangleAgreesWithRotatingCalipers) {
  Random random(7);
  for (int round = 0; round < 20; ++round) {
    const Region shape = random_shape(random, 10);
    double least = kInfinity;
    for_each_edge(convex_hull(shape), [&](Point a, Point b) {
      const Box around = bounds(rotated(shape, -angle_of(b - a)));
      least = std::min(least, around.width() * around.height());
    });
    const MethodChoice method = round % 4 == 0 ? MethodChoice::ranges : MethodChoice::sectors;
    const Result result = solved({{{"a", shape}}}, {.method = method});
    ASSERT_EQ(result.status, Status::optimal);
    EXPECT_LE(*result.bound, least);
    EXPECT_GE(*result.bound, least * (1 - kDefaultAccuracy) * (1 - 1e-6));
    EXPECT_GE(result.layout->size.value, least * (1 - 1e-6));
  }
}

TEST(Search, LeastWidthAgreesWithTryingManyAngles) {
  Random random(8);
  for (int round = 0; round < 60; ++round) {
    const Scene scene({{{"a", random_shape(random, 1), 1, random_angles(random)}}});
    double least = kInfinity;
    for (const AngleRange range : scene.part(Copy(0)).angles.ranges) {
      for (int step = 0; step <= 2000; ++step) {
        least = std::min(least,
                         bounds(rotated(scene.part(Copy(0)).shape, range.low + range.width() * step / 2000)).height());
      }
    }
    const double width = least_width(scene, Copy(0), {0, 1}).width;
    EXPECT_LE(width, least + 1e-12);
    EXPECT_GE(width, least - 0.005);
  }
}

TEST(Search, LeastWidthSeesAnglesThatLieATurnAway) {
  for (int step = 0; step < 50; ++step) {
    const Region plank = rotated(box(9, 1), -20.1 - 2.7 * step);
    for (const AngleRange range : {AngleRange{350, 560}, {-730, -520}, {1070, 1280}}) {
      const Problem problem{{{"plank", plank, 1, {{range}}}}, {ContainerKind::strip, {}, 1}};
      EXPECT_NEAR(least_width(Scene(problem), Copy(0), {0, 1}).width, 1, 1e-12);
      EXPECT_TRUE(problem.parts[0].angles.allows(20.1 + 2.7 * step));
      EXPECT_FALSE(find_misfit(Scene(problem)));
    }
  }
}

TEST(Search, FindsTheKnownOptimaOfSquares) {
  const auto side = [](size_t count) {
    const Result result = solved({{{"a", box(1, 1), count}}, {ContainerKind::scaled, box(1, 1)}}, {.threads = 2});
    EXPECT_EQ(result.status, Status::optimal);
    return result.layout->size.value;
  };
  EXPECT_NEAR(side(2), 2, 1e-7);
  EXPECT_NEAR(side(3), 2, 1e-7);
  // Its programs are so degenerate that the simplex must recover from spoilt inverses.
  EXPECT_NEAR(side(5), 2 + std::sqrt(0.5), 1e-7);
}

// The container grows with the square of the middle square's twist, so the slope fades as a descent nears its end.
TEST(Search, FollowsAFadingSlopeToItsEnd) {
  const Region square = translated(box(1, 1), {-0.5, -0.5});
  for (const double twist : {0.03, -0.085, 0.3}) {
    Layout start{{{0, {}, 45 + twist}}, {2 + std::sqrt(0.5) / std::cos(radians(twist))}};
    const double out = (start.size.value - 1) / 2;
    for (const Point corner : {Point{out, out}, {-out, out}, {out, -out}, {-out, -out}})
      start.placements.push_back({0, corner});
    const Result result =
        solved({{{"a", square, 5}}, {ContainerKind::scaled, square}}, {.accuracy = 0.5, .start = start});
    EXPECT_NEAR(result.layout->size.value, 2 + std::sqrt(0.5), 5e-8) << "twist " << twist;
  }
}

TEST(Search, TellsAFitFromANearMiss) {
  // A plank on the diagonal of a square.
  const double side = (8 + 0.5) * std::sqrt(0.5);
  const auto status = [&](double factor) {
    return solved({{{"plank", box(8, 0.5)}}, {ContainerKind::fixed, box(factor * side, factor * side)}}).status;
  };
  EXPECT_EQ(status(1), Status::feasible);
  EXPECT_EQ(status(1 - 1e-11), Status::feasible);
  EXPECT_EQ(status(1 - 1e-7), Status::infeasible);
}

TEST(Search, NamesThePartThatDoesNotFit) {
  const Region ring = difference(box(10, 10), translated(box(6, 6), {2, 2}));
  const SearchResult found =
      search(Scene({{{"small", box(1, 1)}, {"large", box(3, 3)}}, {ContainerKind::fixed, ring}}), {});
  EXPECT_EQ(found.result.status, Status::infeasible);
  EXPECT_EQ(found.misfit, 1U);
}

TEST(Search, KeepsTheHolesThatCanHoldSomething) {
  const Region plate = difference(box(4, 4), translated(box(1, 1), {1, 1}));
  const Container flawed{ContainerKind::fixed, difference(box(4, 4), translated(box(0.5, 0.5), {2.2, 2.2}))};
  EXPECT_EQ(solved({{{"plate", plate}}, flawed}).status, Status::feasible);
  EXPECT_EQ(solved({{{"plate", plate}, {"plug", box(1, 1)}}, {ContainerKind::fixed, box(4, 4)}}).status,
            Status::feasible);
  EXPECT_EQ(Scene({{{"plate", plate}, {"block", box(1, 1.1)}}}).form(Copy(0)).outline.rings.size(), 1U);
}

TEST(Search, ThePiecesOfASplitProveWhatTheWholeDoes) {
  const Scene scene(darts());
  const Result whole = search(scene, {.accuracy = 0.01}).result;
  const SearchResult split = search(scene, {.accuracy = 0.01, .split = 20});
  ASSERT_GE(split.open.size(), 20U);
  double value = kInfinity;
  double bound = kInfinity;
  for (const Hypothesis& piece : split.open) {
    const Result result = search(scene, {.accuracy = 0.01, .start = split.result.layout, .hypotheses = {piece}}).result;
    value = std::min(value, result.layout->size.value);
    bound = std::min(bound, *result.bound);
  }
  EXPECT_GE(bound, bound_needed(scene, value, 0.01));
  EXPECT_LE(bound, whole.layout->size.value);
}

TEST(Search, LoosePartsDoNotMultiplyAResumableSearch) {
  Problem problem = darts();
  const Result tight = solved(problem, {.resumable = true});
  problem.parts.push_back({"chip", scaled(problem.parts[0].shape, 0.25), 2});
  const Result loose = solved(problem, {.resumable = true});
  EXPECT_EQ(loose.status, Status::optimal);
  EXPECT_LT(*loose.nodes, 2 * *tight.nodes);
}

TEST(Search, LaysOutManyPartsInEveryContainer) {
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    Random random(seed);
    Problem problem{
        {}, {static_cast<ContainerKind>(seed % 4), {}, 8}, {seed % 3 == 0 ? 0.05 : 0, seed % 3 == 1 ? 0.1 : 0}};
    double used = 0;
    for (int part = 0; part < 5; ++part) {
      const AngleSet angles = seed < 4 ? AngleSet{} : AngleSet{{{0, 0}, {180, 180}}};
      problem.parts.push_back({"p" + std::to_string(part), random_shape(random, 1), 6, angles, part == 0});
      used += 6 * area(convex_hull(problem.parts.back().shape));
    }
    const Region hexagon{{{{-1, 0}, {-0.5, -1}, {0.5, -1}, {1, 0}, {0.5, 1}, {-0.5, 1}}}};
    if (problem.container.kind == ContainerKind::scaled) problem.container.region = hexagon;
    if (problem.container.is_fixed()) {
      problem.container.region = scaled(difference(hexagon, box(0.3, 0.3)), std::sqrt(used / 3 / 0.65));
    }
    const Result result = solved(problem, {.threads = 2, .node_limit = 2'000});
    ASSERT_TRUE(result.layout) << "seed " << seed;
    EXPECT_GT(used / area(container_region(problem.container, result.layout->size)), 0.64) << "seed " << seed;
  }
}

}  // namespace
}  // namespace snug
