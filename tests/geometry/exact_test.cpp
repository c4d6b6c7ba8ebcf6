// The algorithms that round nothing: predicates, sweep, validity, hull and convex tiles.
#include <gtest/gtest.h>

#include <set>

#include "geometry/components.h"
#include "geometry/convex_tiles.h"
#include "geometry/hull.h"
#include "geometry/predicates.h"
#include "geometry/shapes.h"
#include "geometry/validity.h"

namespace snug {
namespace {
using namespace shapes;

TEST(Predicates, OrientationIsExactNearTiesInEveryTier) {
  for (const double scale : {1.0, 0x1p40, 0x1p-600}) {
    for (int i = 0; i < 24; ++i) {
      for (int j = 0; j < 24; ++j) {
        const Point near{0.5 + i * 0x1p-53, 0.5 + j * 0x1p-53};
        EXPECT_EQ(orientation(scale * near, scale * Point{12, 12}, scale * Point{24, 24}), (j > i) - (j < i));
      }
    }
  }
}

TEST(Predicates, ACrossingIsOrderedExactly) {
  for (const double scale : {1.0, 0x1p-600}) {
    const auto at_most = [&](Point p) {
      return crossing_is_at_most({0, 0}, scale * Point{3, 3}, scale * Point{0, 2}, scale * Point{2, 0}, scale * p);
    };
    EXPECT_TRUE(at_most({1, 1}));
    EXPECT_TRUE(at_most({1 + kEpsilon, 0}));
    EXPECT_FALSE(at_most({1, 1 - kEpsilon}));
    EXPECT_FALSE(at_most({1 - kEpsilon, 5}));
  }
}

TEST(Sweep, FindsTheCrossingsThatAllPairsFind) {
  Random random(1);
  for (int trial = 0; trial < 2000; ++trial) {
    const auto segments = segments_of(scaled({{scribble(random, 16, 3 + trial % 8)}}, trial % 2 == 0 ? 1 : 0.1));
    std::multiset<std::pair<Index, Index>> expected, found;
    for (Index b = 0; b < segments.size(); ++b) {
      for (Index a = 0; a < b; ++a) {
        if (segments_cross(segments[a].from, segments[a].to, segments[b].from, segments[b].to)) expected.emplace(a, b);
      }
    }
    const auto note = [&](Index a, Index b) {
      found.insert(std::minmax(a, b));
      return true;
    };
    sweep(
        segments, [](const SweepStop&) { return true; }, note);
    ASSERT_EQ(found, expected) << "trial " << trial;
  }
}

void expect_fault(const Region& region, Fault::Kind kind, Point at) {
  const Fault fault = find_fault(region).value_or(Fault{kind, {kInfinity, 0}});
  EXPECT_EQ(fault.kind, kind);
  EXPECT_EQ(fault.at, at);
}

TEST(Validity, NamesTheKindAndThePlace) {
  expect_fault({{{{0, 0}, {2, 2}, {2, 0}, {0, 2}}}}, Fault::Kind::crossing, {1, 1});
  expect_fault({{{{0, 0}, {1, 1}, {2, 2}, {2, 0}, {1, 1}, {0, 2}}}}, Fault::Kind::winding, {1, 1});
  expect_fault({{{{0, 0}, {3, 0}, {2, 0}, {2, 2}}}}, Fault::Kind::overlap, {2, 0});
  expect_fault(with_hole(rectangle(0, 0, 1, 1), rectangle(2, 0, 3, 1)), Fault::Kind::winding, {2, 0});
  const Region touching = with_hole(rectangle(0, 0, 4, 4), {{{{2, 0}, {3, 1}, {3, 1}, {1, 1}}}});
  EXPECT_FALSE(find_fault(touching));
  EXPECT_FALSE(find_fault(complement(touching)));
}

TEST(Components, KeepEachHoleWithItsOutline) {
  const Region frame = with_hole(with_hole(rectangle(0, 0, 9, 9), rectangle(1, 4, 8, 8)), {{{{0, 0}, {2, 1}, {1, 2}}}});
  const Region island = with_hole(rectangle(2, 5, 7, 7), rectangle(3, 5.5, 4, 6));
  const Region all{{island.rings[1], frame.rings[1], frame.rings[0], island.rings[0], frame.rings[2]}};
  EXPECT_EQ(components(all), (std::vector{frame, island}));
  EXPECT_EQ(components(complement(island)).back(), complement(rectangle(2, 5, 7, 7)));
}

TEST(Hull, DropsInnerAndCollinearPoints) {
  EXPECT_EQ(convex_hull({{1, 1}, {2, 2}, {0, 0}, {1, 0}, {2, 0}, {0, 2}, {0, 0}}), rectangle(0, 0, 2, 2).rings[0]);
  EXPECT_EQ(convex_hull({{1, 1}, {2, 2}, {0, 0}}), (Ring{{0, 0}, {2, 2}}));
  EXPECT_TRUE(is_convex({{0, 0}, {1, 0}, {2, 0}, {2, 0}, {0, 2}, {0, 0}}));
  EXPECT_FALSE(is_convex({{0, 0}, {0, 2}, {2, 0}}));
  EXPECT_FALSE(is_convex({direction(0), direction(144), direction(288), direction(72), direction(216)}));
}

void expect_partition(const Region& region, Random& random) {
  const std::vector<Ring> tiles = convex_tiles(region);
  ASSERT_TRUE(std::ranges::all_of(tiles, is_convex));
  ASSERT_NEAR(area(Region{tiles}), area(region), 1e-10);
  for (int sample = 0; sample < 20; ++sample) {
    const Point p = point_in(random, bounds(region));
    ASSERT_EQ(std::ranges::count_if(tiles, [&](const Ring& tile) { return contains({{tile}}, p); }),
              contains(region, p) ? 1 : 0);
  }
}

TEST(ConvexTiles, PartitionDegenerateRegions) {
  Random random(2);
  int valid = 0;
  for (int trial = 0; trial < 60000; ++trial) {
    const Region region{{scribble(random, 4 + trial % 4, 5), scribble(random, 3, 5)}};
    if (find_fault(region)) continue;
    ++valid;
    expect_partition(region, random);
  }
  EXPECT_GT(valid, 100);
  expect_partition(with_hole(star(random, 20000, 0.9), scaled(star(random, 500), 0.8)), random);
}

TEST(ConvexTiles, AreFew) {
  EXPECT_EQ(convex_tiles(with_hole(rectangle(0, 0, 3, 3), rectangle(1, 1, 2, 2))).size(), 4);
  EXPECT_EQ(convex_tiles({{{{0, 0}, {2, 0}, {2, 1}, {1, 1}, {1, 2}, {0, 2}}}}).size(), 2);
}

}  // namespace
}  // namespace snug
