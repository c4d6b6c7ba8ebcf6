// From strokes to parts.
#include <numeric>
#include <random>

#include "formats/reading.h"

namespace snug {
namespace {

using ::testing::HasSubstr;

const std::string kPlate = closed_box(0, 0, 100, 50);

TEST(Assembly, ChainsLinesInAnyOrderAndDirectionAcrossSmallGaps) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> miss(-0.001, 0.001);
  for (int trial = 0; trial < 500; ++trial) {
    std::vector<std::string> pieces;
    for (const double inset : {0, 10, 20}) {
      for_each_edge(box_region({{inset, inset}, {60 - inset, 50 - inset}}), [&](Point a, Point b) {
        for (auto copies = 1 + random() % 2; copies > 0; --copies) {
          if (random() % 2 == 0) std::swap(a, b);
          pieces.push_back(lines({a + Point{miss(random), miss(random)}, b}));
        }
      });
    }
    std::shuffle(pieces.begin(), pieces.end(), random);
    ASSERT_EQ(reading(dxf(std::accumulate(pieces.begin(), pieces.end(), std::string()))), "200 1800o") << trial;
  }
}

TEST(Assembly, CountsDoubledLinesOnce) {
  EXPECT_EQ(reading(dxf(kPlate + kPlate + loose_box(0, 0, 100, 50))), "5000");
  EXPECT_EQ(reading(dxf(kPlate + lines({{20, 0}, {70, 0}}))), "5000");
  EXPECT_EQ(reading(dxf(lines({{40, 0}, {100, 0}, {100, 50}, {0, 50}, {0, 0}, {60, 0}}))), "5000");
  EXPECT_EQ(reading(dxf(loose_box(0, 0, 100, 50) + lines({{0, 0}, {30, 0}, {100, 0}}))), "5000");
  EXPECT_EQ(
      reading(
          dxf(kPlate + " CIRCLE 10=20 20=20 40=1 ARC 10=20 20=20 40=1 50=10 51=200 ARC 10=20 20=20 40=1 50=200 51=10")),
      "4997o");
}

TEST(Assembly, KeepsPartsThatShareAnEdge) {
  EXPECT_EQ(reading(dxf(closed_box(0, 0, 10, 10) + closed_box(10, 0, 30, 10))), "100 200");
  EXPECT_EQ(reading(dxf(loose_box(0, 0, 10, 10) + loose_box(10, 0, 30, 10))), "100 200");
  EXPECT_EQ(reading(dxf(loose_box(0, 0, 10, 10) + loose_box(10, 2, 30, 7))), "100 100");
  EXPECT_EQ(reading(dxf(loose_box(0, 0, 10, 10) + lines({{10, 0}, {30, 0}, {30, 10}, {10, 10}}))), "100 200");
  EXPECT_EQ(reading(dxf(closed_box(0, 0, 10, 10) + lines({{10, 0}, {30, 0}, {30, 10}, {10, 10}}))), "100 200");
  EXPECT_EQ(reading(dxf(loose_box(0, 0, 30, 10) + lines({{10, 0}, {10, 10}}))), "100 200");
}

TEST(Assembly, KeepsPartsThatAreStackedAtTheOrigin) {
  EXPECT_EQ(reading(dxf(kPlate + closed_box(0, 0, 40, 30) + closed_box(0, 0, 20, 80))), "1200 1600 5000");
  EXPECT_EQ(reading(dxf(loose_box(0, 0, 100, 50) + loose_box(0, 0, 40, 30) + loose_box(0, 0, 20, 80))),
            "1200 1600 5000");
  EXPECT_EQ(reading(dxf(kPlate + closed_box(5, 5, 7, 7) + closed_box(0, 0, 40, 30) + closed_box(10, 10, 13, 13))),
            "1191o 4996o");
  const std::string blocks = "BLOCK 2=A" + closed_box(-50, -9, 50, 9) + closed_box(-1, -1, 1, 1) + " ENDBLK BLOCK 2=B" +
                             closed_box(-8, -40, 8, 40) + " ENDBLK BLOCK 2=C" + closed_box(-3, -3, 3, 3) + " ENDBLK";
  EXPECT_EQ(reading(dxf("INSERT 2=A INSERT 2=B INSERT 2=C", blocks)), "36 1280 1796o");

  EXPECT_EQ(reading(dxf("INSERT 2=A INSERT 2=A", blocks)), "1796o 1796o");
  EXPECT_EQ(reading(dxf("INSERT 2=B INSERT 2=C 20=20", blocks)), "1244o");
}

TEST(Assembly, JoinsHolesThatOverlapAndRepairsATinyLoop) {
  EXPECT_EQ(reading(dxf(kPlate + closed_box(10, 10, 20, 20) + closed_box(15, 15, 25, 25))), "4825o");
  EXPECT_EQ(reading(dxf(lines({{0, 0}, {10.001, 0}, {10, -0.001}, {10, 10}, {0, 10}, {0, 0}}))), "100");
}

TEST(Assembly, InnerLinesTravelAsMarks) {
  EXPECT_EQ(reading(dxf(kPlate + lines({{5, 5}, {9, 9}, {20, 5}}) + closed_box(30, 5, 40, 15, "8=Engrave"))), "5000//");
  EXPECT_EQ(reading(dxf(loose_box(0, 0, 30, 10) + lines({{10, 0}, {10, 10}}, "8=other"))), "300/");
  EXPECT_EQ(reading(dxf(loose_box(0, 0, 30, 10) + lines({{0, 0}, {5, 5}}) + " POINT 10=1 20=5")), "300//");
  EXPECT_EQ(reading(dxf(kPlate + closed_box(30, 5, 40, 15, "8=logo")), {.mark_layers = {"LO*"}}), "5000/");
}

TEST(Assembly, AnOutlineThatDoesNotCloseIsAnError) {
  const std::string open = lines({{0, 0}, {100, 0}, {100, 50}, {0, 50}, {0, 0.5}}) + closed_box(5, 5, 7, 7);
  EXPECT_THAT(reading(dxf(open)), HasSubstr("does not close: an opening of 0.5 from (0, 0) to (0, 0.5)"));
  EXPECT_THAT(reading(dxf(open + closed_box(200, 0, 210, 10))), HasSubstr("does not close"));
  EXPECT_THAT(reading(dxf(open + closed_box(-9, -9, 300, 300))), HasSubstr("does not close"));
  const std::string wide = lines({{0, 0}, {100, 0}, {100, 50}, {0, 50}}) + closed_box(5, 5, 7, 7);
  EXPECT_THAT(reading(dxf(wide)), HasSubstr("an opening of 50"));
  EXPECT_THAT(reading(dxf(wide), {.skip_open = true}), HasSubstr("does not close"));
  EXPECT_EQ(reading(dxf(open), {.join = 0.6}), "4996o");
  EXPECT_EQ(reading(dxf(kPlate + lines({{0, -9}, {5, -9}})), {.skip_open = true}), "5000");
}

// The true shape is sampled: a disc with a round hole, and a wave whose curves change their side.
TEST(Flattening, StaysWithinTheErrorOnTheSafeSide) {
  std::vector<Point> truth;
  for (int i = 0; i <= 500; ++i) {
    const double t = i / 500.0;
    const double s = 1 - t;
    truth.push_back(Point{30, 30} + 20 * direction(360 * t));
    truth.push_back(Point{30, 30} + rotated({9 * direction(360 * t).x, 3 * direction(360 * t).y}, direction(-25)));
    truth.push_back({60 + 30 * t, 100 - (s * s * s * 20 + 3 * s * s * t * -30 + 3 * s * t * t * 60 + t * t * t * 20)});
  }
  const std::string drawing =
      svg(R"*(<circle cx="30" cy="70" r="20"/><ellipse rx="9" ry="3" transform="translate(30 70) rotate(25)"/>
                                     <path d="M60 20C70-30 80 60 90 20V90H60z"/>)*");
  for (const double error : {0.5, 0.01}) {
    for (const Kind as : {Kind::part, Kind::container}) {
      const std::vector<Part> parts = to_parts(imported(drawing, {.as = as, .curve_error = error}));
      ASSERT_EQ(parts.size(), 2U);
      for (const Point point : truth) {
        const double inside = std::max(depth(parts[0].shape, point), depth(parts[1].shape, point));
        ASSERT_NEAR(as == Kind::part ? inside : -inside, error / 2, error / 2 + 1e-9) << brief(point);
      }
      EXPECT_NEAR(bounds(parts[0].shape).width(), 40, 1e-12);
    }
  }
}

}  // namespace
}  // namespace snug
