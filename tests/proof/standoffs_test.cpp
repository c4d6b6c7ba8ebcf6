// The checker's slices and standoffs, against the true outlines.
#include "proof/standoffs.h"

#include <gtest/gtest.h>

#include "geometry/set_operations.h"
#include "prove/written/slicer.h"
#include "support/planted.h"

namespace snug {
namespace {

// Whatever stretch the checker lets pass must lie within the shape at each turn within a step.
TEST(Slices, PassOnlyWhatLiesWithinAtEveryTurn) {
  Random random(3);
  constexpr double kGrain = 1e-4;
  size_t passed = 0;
  for (int trial = 0; trial < 4000; ++trial) {
    const Region given = random_shape(random, 1);
    const Region shape = translated(given, -bounds(given).centre());
    const size_t view = random.below(proof::kSteps);
    const size_t scanline = random.below(9);
    const double y = (scanline % 2 == 1 ? double(scanline + 1) : -double(scanline)) / 2 * 1024 * kGrain;
    const auto passes = [&](int left, int right) {
      std::vector<proof::Stretch> stretches(9, {1, 0});
      stretches[scanline] = {left, right};
      try {
        check_view(proof::outline_of(shape, {}), 0, view, kGrain, 0, stretches);
        return true;
      } catch (const proof::Refusal&) {
        return false;
      }
    };
    const int left = int(random.below(16000)) - 8000;
    if (!passes(left, left)) continue;
    ++passed;
    int right = left;
    for (int step = 1 << 14; step > 0; step /= 2) right += passes(left, right + step) ? step : 0;
    for (int turn = -10; turn <= 10; ++turn) {
      for (const int x : {left, (left + right) / 2, right})
        ASSERT_TRUE(contains(shape, rotated({x * kGrain, y}, direction(3.75 * (double(view) + turn / 10.0))))) << trial;
    }
  }
  EXPECT_GT(passed, 500);
}

// The first two bodies of a heap, with the writer's slices.
class Sliced {
 public:
  Sliced(const Problem& problem, int level)
      : cast_(problem, problem.free_counts(), 1), line_("strip 1"), question_(problem, line_), standoffs_(question_) {
    written::Text text;
    written::Slicer slicer(cast_);
    for (size_t body = 0; body < 2; ++body) {
      const written::Actor& actor = cast_.actors()[body];
      text.clear();
      text.add(actor.index, actor.pivot, "1 0 360");
      proof::Line line(text.all());
      question_.take_body(line);
      shapes_.push_back(translated(problem.parts[actor.index].shape, -actor.pivot));
      for (const size_t flip : {0U, 1U}) {
        slicer.write_once(slicer.form(body, flip), level, [&](std::string_view lines) {
          proof::Line slices(lines.substr(0, lines.size() - 1));
          slices.word();
          standoffs_.take_slices(slices);
        });
      }
    }
  }

  proof::Standoffs& standoffs() { return standoffs_; }
  Region shape(size_t body, size_t flip, double turn) const {
    return rotated(flip == 1 ? mirrored(shapes_[body]) : shapes_[body], turn);
  }

 private:
  written::Cast cast_;
  proof::Line line_;
  proof::Question question_;
  proof::Standoffs standoffs_;
  std::vector<Region> shapes_;
};

double distance_between(const Region& a, const Region& b) {
  if (area(intersection(a, b)) > 0) return 0;
  double least = kInfinity;
  for_each_edge(a, [&](Point point, Point) { least = std::min(least, -depth(b, point)); });
  for_each_edge(b, [&](Point point, Point) { least = std::min(least, -depth(a, point)); });
  return least;
}

// A pair that is just too near for the row must break its gap.
TEST(CheckedStandoffs, HoldInEveryLayoutOfTheirBox) {
  size_t tight = 0;
  const std::uint64_t count = planted_count(40);
  for (std::uint64_t seed = 0; seed < count; ++seed) {
    Random random(seed);
    Problem problem{{}, {ContainerKind::strip, {}, 9}, {random.chance(0.5) ? 0 : 0.2, 0}};
    for (const char* name : {"a", "b", "c"}) {
      Region shape = random_shape(random, random.between(0.8, 1));
      // With no mirror of its own, each flip has its slices.
      shape.rings[0][0] = shape.rings[0][0] + Point{0.01, 0.02};
      problem.parts.push_back({name, shape, 1, {}, true});
    }
    const size_t level = seed % 2;
    Sliced pair(problem, int(level));
    for (int trial = 0; trial < 100; ++trial) {
      const double width = std::pow(10, random.between(-1, 1.7));
      double angles[3];
      proof::Dial dials[3];
      for (size_t i = 0; i < 3; ++i) {
        angles[i] = random.between(-400, 400);
        dials[i] = {i,
                    random.below(2),
                    {angles[i] - width * random.fraction(), angles[i] + width * random.fraction()},
                    proof::exactly(random.between(0, 0.5) * direction(random.between(0, 360)))};
      }
      dials[2].factors = proof::exactly(direction(angles[2] + random.between(-30, 30)));
      const auto term = [&](size_t i) { return dot(dials[i].factors, proof::heading(angles[i])).low; };
      const double apart = (pair.standoffs().least(level, dials[0], dials[1], dials[2]) - term(0) - term(1)) / term(2);
      const auto room_at = [&](double away) {
        return distance_between(pair.shape(0, dials[0].flip, angles[0]),
                                translated(pair.shape(1, dials[1].flip, angles[1]), away * direction(angles[2])));
      };
      if (apart <= 0) continue;
      ASSERT_LE(room_at(apart), problem.gap.parts) << "seed " << seed << ", trial " << trial;
      tight += room_at(1.1 * apart) > problem.gap.parts ? 1U : 0U;
    }
  }
  EXPECT_GT(tight, 5 * count);
}

// Two random convex cores that touch. The ranges are single angles, so only the rounding to steps loses anything.
TEST(CheckedStandoffs, OfConvexCoresHoldAndLoseLittle) {
  size_t tight = 0;
  size_t tried = 0;
  for (std::uint64_t seed = 0; seed < planted_count(40); ++seed) {
    Random random(seed);
    const Problem problem{{{"a", box_region({{-2, -2}, {2, 2}}), 2, {}, true}}, {ContainerKind::strip, {}, 9}};
    proof::Line head("strip 1");
    proof::Question question(problem, head);
    Ring cores[2];
    for (Ring& core : cores) {
      const size_t corners = 3 + random.below(random.chance(0.8) ? 4 : 40);
      const double unevenness = random.chance(0.5) ? 0 : 0.1;
      const double radius = random.between(0.3, 1);
      for (size_t i = 0; i < corners; ++i)
        core.push_back(radius * direction(360 * (double(i) + random.between(0, unevenness)) / double(corners)));
      for (Point& corner : core) corner = {corner.x + radius * unevenness, corner.y * (1 - unevenness)};
      proof::Line body("0 0 0 1 0 360");
      question.take_body(body);
      written::Text text;
      text.add(core);
      proof::Line points(text.all());
      question.take_core(points);
    }
    proof::Standoffs standoffs(question);
    const size_t level = seed % 2;
    const double step = 360.0 / double(proof::kSteps << level);
    for (int trial = 0; trial < 100; ++trial, ++tried) {
      double angles[3];
      proof::Dial dials[3];
      Region shapes[2];
      for (size_t i = 0; i < 3; ++i) {
        angles[i] = random.between(-400, 400);
        dials[i] = {i, random.below(2), angles[i], {}};
        if (i < 2) shapes[i] = rotated(dials[i].flip == 1 ? mirrored({{cores[i]}}) : Region{{cores[i]}}, angles[i]);
      }
      // The factors of the contact itself, for which the first order of a step cancels.
      double apart = kInfinity;
      for (const size_t own : {0U, 1U}) {
        for_each_edge(shapes[own], [&](Point from, Point to) {
          const Point normal = -left_normal(unit(to - from));
          const Point push = own == 0 ? normal : -normal;
          const Point tip = std::ranges::min(shapes[1 - own].rings[0], {}, [&](Point p) { return dot(normal, p); });
          const double way = dot(normal, from - tip) / dot(push, direction(angles[2]));
          if (way <= 0 || way >= apart) return;
          apart = way;
          const Point second = own == 0 ? tip : tip - way * direction(angles[2]);
          const Point arms[] = {-(second + way * direction(angles[2])), second};
          for (const size_t i : {0U, 1U})
            dials[i].factors = proof::exactly(unrotated(push, unrotated(arms[i], direction(angles[i]))));
          dials[2].factors = proof::exactly(push);
        });
      }
      const auto term = [&](size_t i) { return dot(dials[i].factors, proof::heading(angles[i])).low; };
      const double loss =
          apart * term(2) + term(0) + term(1) - standoffs.least_of_convex(level, dials[0], dials[1], dials[2]);
      ASSERT_GE(loss, 0) << "seed " << seed << ", trial " << trial;
      tight += loss < 4 * radians(step) * radians(step) ? 1U : 0U;
    }
  }
  EXPECT_GT(tight, tried / 2);
}

}  // namespace
}  // namespace snug
