// Boundary's single-precision filter, against walks over all edges.
#include "geometry/boundary.h"

#include <gtest/gtest.h>

#include "geometry/discs.h"
#include "geometry/shapes.h"

namespace snug {
namespace {
using namespace shapes;

// Large and small, near the origin and far from it, and some with a hole or full of ties.
Region specimen(Random& random, int trial) {
  Region region = trial % 4 == 0 ? Region{{scribble(random, 3 + trial % 60, 6)}} : star(random, 4 + trial % 150);
  if (trial % 4 == 1) region = with_hole(region, scaled(star(random, 7), 0.05));
  const double size = std::pow(10.0, below(random, 13) - 6);
  const double away = trial % 3 == 0 ? size * std::pow(10.0, below(random, 10)) : 0;
  return translated(scaled(region, size), {away, -away});
}

// On a vertex, near one, or far outside.
Point probe(Random& random, const Region& region) {
  const Ring& ring = region.rings[0];
  const Point vertex = ring[random() % ring.size()];
  const double reach = below(random, 8) == 0 ? 0 : bounds(region).diagonal() * std::pow(10.0, below(random, 22) - 10);
  return point_in(random, Box{vertex, vertex}.grown(reach));
}

TEST(Boundary, MeasuresAsAWalkOverAllEdgesWhateverItIsTold) {
  Random random(1);
  for (int trial = 0; trial < 2000; ++trial) {
    const Region region = specimen(random, trial);
    const Boundary boundary(region);
    for (int i = 0; i < 30; ++i) {
      const Point point = probe(random, region);
      const Point nearest = nearest_on_boundary(region, point);
      const double away = distance(point, nearest);
      for (const double within : {kInfinity, 3 * away, away, away / 2, 0.0})
        ASSERT_EQ(boundary.nearest(point, within).at, nearest) << trial;
      ASSERT_EQ(boundary.depth(point), depth(region, point)) << trial;
    }
  }
}

TEST(Boundary, VisitsEachEdgeThatADiscJustTouches) {
  Random random(2);
  for (int trial = 0; trial < 2000; ++trial) {
    const Region region = specimen(random, trial);
    const Boundary boundary(region);
    const Point centre = probe(random, region);
    for_each_edge(region, [&](Point from, Point to) {
      bool is_seen = false;
      boundary.each_near(
          {centre, distance(centre, nearest_on_segment(centre, from, to))},
          [&](const Boundary::Edge& edge) { is_seen = is_seen || (edge.from == from && edge.to == to); });
      ASSERT_TRUE(is_seen) << trial;
    });
  }
}

TEST(Boundary, PassesOverFarEdges) {
  Random random(3);
  const Region circle = star(random, 1000, 1);
  int visits = 0;
  Boundary(circle).each_near({circle.rings[0][500], 1e-4}, [&](const Boundary::Edge&) { ++visits; });
  EXPECT_EQ(visits, 2);
}

TEST(Boundary, DiscsReachExactlyToIt) {
  Random random(4);
  for (int trial = 0; trial < 200; ++trial) {
    const Region region = star(random, 4 + trial, trial % 2 == 0 ? 0.3 : 0.95);
    for (const Disc& disc : covering_discs(region, 20, 2)) {
      if (disc.radius > 0) {
        ASSERT_EQ(disc.radius, depth(region, disc.centre)) << trial;
      }
    }
  }
}

}  // namespace
}  // namespace snug
