#include "prove/sectors/rim.h"

#include <gtest/gtest.h>

#include "support/planted.h"

namespace snug {
namespace {

TEST(Rim, ReachesExactlyAsFarAsThePartWithinItsSector) {
  int with_size = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    Random random(seed);
    const Ring hull = convex_hull(random_shape(random, 1));
    // Boxes then have an edge that faces an end of the sector.
    const double low = random.chance(0.5) ? 30 * static_cast<double>(random.below(12)) : random.between(0, 360);
    const double width = 120 / std::exp2(static_cast<double>(random.below(6)));
    Rim rim;
    make_sector_rim(hull, 5, direction(low), direction(low + width), rim);
    for (int index = 0; index < rim.count(); ++index) with_size += rim[index].radius > 0 ? 1 : 0;
    for (int step = 0; step <= 50; ++step) {
      const Point normal = direction(low + width * step / 50);
      double part = -kInfinity;
      double discs = -kInfinity;
      for (const Point vertex : hull) part = std::max(part, dot(normal, vertex));
      for (int index = 0; index < rim.count(); ++index)
        discs = std::max(discs, dot(normal, rim[index].centre) + rim[index].radius);
      ASSERT_NEAR(discs, part, 1e-13) << "seed " << seed;
    }
  }
  EXPECT_GT(with_size, 30);
}

}  // namespace
}  // namespace snug
