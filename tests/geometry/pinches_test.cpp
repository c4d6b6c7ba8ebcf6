#include "geometry/pinches.h"

#include <gtest/gtest.h>

#include "geometry/validity.h"

namespace snug {
namespace {

// A square with a triangular hole on its lower edge: as one ring that touches itself, and as two rings.
Region as_one_ring() { return {{{{0, 0}, {2, 0}, {1, 1}, {3, 1}, {2, 0}, {4, 0}, {4, 4}, {0, 4}}}}; }
Region as_two_rings() { return {{{{0, 0}, {4, 0}, {4, 4}, {0, 4}}, {{2, 0}, {1, 1}, {3, 1}}}}; }

std::vector<double> ring_areas(const Region& region) {
  std::vector<double> areas;
  areas.reserve(region.rings.size());
  for (const Ring& ring : region.rings) areas.push_back(area(ring));
  return areas;
}

TEST(Pinches, EachWritingHasTheSameCanonicalRings) {
  for (const Region& written : {as_one_ring(), as_two_rings()}) {
    const Region region = canonical(written);
    EXPECT_EQ(ring_areas(region), (std::vector<double>{16, -1}));
    EXPECT_EQ(std::ranges::count(region.rings[0], Point{2, 0}), 1);
    EXPECT_EQ(canonical(region), region);
  }
}

TEST(Pinches, LobesBecomeOutlinesOfTheirOwn) {
  const Region lobes{{{{0, 0}, {1, 0}, {1, 1}, {3, 1}, {3, 3}, {1, 3}, {1, 1}, {0, 1}}}};
  std::vector<double> areas = ring_areas(canonical(lobes));
  std::ranges::sort(areas);
  EXPECT_EQ(areas, (std::vector<double>{1, 4}));
}

TEST(Pinches, FillingClosesWhatOnlyCornersEnclose) {
  Region cross;
  for (const Point low : {Point{1, 0}, Point{0, 1}, Point{2, 1}, Point{1, 2}})
    cross.rings.push_back(box_region({low, low + Point{1, 1}}).rings[0]);
  EXPECT_EQ(area(filled(cross)), 5);
  EXPECT_EQ(area(filled(as_one_ring())), 16);
}

TEST(Pinches, ANeckIsSeenOnlyWithinReach) {
  Region neck = as_two_rings();
  neck.rings[1][0].y = 0.01;
  EXPECT_FALSE(inspect(neck).is_pinched);
  EXPECT_TRUE(nearly_pinches(neck, 0.011));
  EXPECT_FALSE(nearly_pinches(neck, 0.009));
}

}  // namespace
}  // namespace snug
