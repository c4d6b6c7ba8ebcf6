// A row must hold in every layout of its box, whatever point, ranges and push its line names.
#include "proof/rows.h"

#include <gtest/gtest.h>

#include "geometry/hull.h"
#include "geometry/set_operations.h"
#include "model/layout.h"
#include "model/random.h"
#include "prove/written/text.h"

namespace snug {
namespace {

// Two convex parts that just keep their gap, in a strip that just holds the first on its low-x side.
class Pair {
 public:
  explicit Pair(Random& random) : random_(random) {
    for (size_t body = 0; body < 2; ++body) {
      Ring points(3 + random.below(6));
      for (size_t i = 0; i < points.size(); ++i)
        points[i] =
            random.between(0.5, 1) * direction(360 * (double(i) + random.between(0, 0.3)) / double(points.size()));
      problem_.parts.push_back({"", {{convex_hull(points)}}, 1, {}, true});
      places_.push_back({body, {}, random.between(0, 360), random.chance(0.5)});
    }
    places_[0].move = {problem_.gap.border - bounds(shape(0)).low.x, 10};
    places_[1].move = places_[0].move + 2.1 * direction(random.between(-60, 60));
    Point way{kInfinity, 0};
    for (size_t body = 0; body < 2; ++body) {
      const Region other = shape(1 - body);
      for_each_edge(shape(body), [&](Point a, Point b) {
        for (const Point corner : other.rings[0]) {
          const Point to = (body == 0 ? 1 : -1) * (corner - nearest_on_segment(corner, a, b));
          if (length(to) < length(way)) way = to;
        }
      });
    }
    normal_ = angle_of(way);
    problem_.gap.parts = random.chance(0.5) ? 0 : length(way);
    if (problem_.gap.parts == 0) places_[1].move = places_[1].move - way;
  }

  // By how much the layout meets a row whose ranges are up to so wide.
  double slack_of_apart(double width) {
    const AngleRange normals = around(normal_, std::min(width, 170.0));
    written::Text text;
    text.add(0, 0, 0);
    add_stance(0, width, text);
    text.add(1, 0);
    add_stance(1, width, text);
    text.add(normals, width == 0 ? normal_ : random_.between(normals.high - 89.9, normals.low + 89.9));
    return slack("apart", text);
  }
  double slack_of_side(double width) {
    const AngleRange bearings = around(angle_of(places_[1].move - places_[0].move), std::min(width, 170.0));
    written::Text text;
    text.add(0, 0, 1, bearings, random_.between(bearings.high - 89.99, bearings.low + 89.99));
    return slack("side", text);
  }
  double slack_of_wall(double width) {
    written::Text text;
    text.add(0, 0);
    add_stance(0, width, text);
    text.add(180);
    return slack("wall", text);
  }

 private:
  Region shape(size_t body) const { return placed(problem_.parts[body].shape, places_[body]); }
  AngleRange around(double angle, double width) {
    const double low = angle - width * random_.fraction() * random_.fraction();
    return {low, angle + (width - (angle - low)) * random_.fraction()};
  }
  void add_stance(size_t body, double width, written::Text& text) {
    text.add(places_[body].flip ? 1 : 0, around(places_[body].angle, width), random_.between(-2, 2),
             random_.between(-2, 2));
  }

  double slack(std::string_view rule, const written::Text& text) const {
    proof::Line ask("strip 20");
    proof::Question question(problem_, ask);
    const auto take = [&](auto taker, const auto&... items) {
      written::Text words;
      words.add(items...);
      proof::Line line(words.all());
      (question.*taker)(line);
    };
    for (size_t body = 0; body < 2; ++body) {
      const Region& outline = problem_.parts[body].shape;
      take(&proof::Question::take_body, body, "0 0 1 0 360");
      take(&proof::Question::take_hull, outline.rings[0]);
      take(&proof::Question::take_core, scaled(outline, 1 - 1e-7).rings[0]);
    }
    std::deque<proof::Row> rows;
    proof::Line line(text.all());
    proof::Standoffs standoffs(question);
    make_row(rule, line, question, standoffs, rows);
    double sum = -rows[0].floor;
    for (size_t term = 0; term < rows[0].body_count; ++term) {
      const Placement& place = places_[rows[0].bodies[term]];
      const auto [x, y, cosine, sine] = rows[0].factors[term];
      sum += dot({x, y}, place.move - Point{10, 10}) + dot({cosine, sine}, direction(place.angle));
    }
    return sum;
  }

  Random& random_;
  Problem problem_{{}, {ContainerKind::strip, {}, 20}, {0, 0.25}};
  std::vector<Placement> places_;
  double normal_ = 0;
};

TEST(Rows, HoldInEveryLayoutOfTheirBox) {
  Random random(1);
  for (int trial = 0; trial < 5000; ++trial) {
    Pair pair(random);
    const double width = std::pow(10, random.between(-3, 2.8));
    ASSERT_GE(pair.slack_of_apart(width), 0) << trial;
    ASSERT_GE(pair.slack_of_side(width), 0) << trial;
    ASSERT_GE(pair.slack_of_wall(width), 0) << trial;
  }
}

TEST(Rows, AreTightWhereTheBoxIsAPoint) {
  Random random(2);
  for (int trial = 0; trial < 500; ++trial) {
    Pair pair(random);
    ASSERT_NEAR(pair.slack_of_apart(0), 5e-7, 5e-7) << trial;
    ASSERT_NEAR(pair.slack_of_wall(0), 5e-7, 5e-7) << trial;
  }
}

}  // namespace
}  // namespace snug
