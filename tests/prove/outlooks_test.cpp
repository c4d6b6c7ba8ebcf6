#include "prove/sectors/outlooks.h"

#include <gtest/gtest.h>

#include "prove/sectors/relaxation.h"
#include "support/planted.h"

namespace snug {
namespace {

struct TwoParts {
  TwoParts(const Region& first, const Region& second, const AngleSet& angles)
      : scene(Problem{{{"a", first, 1, angles}, {"b", second, 1, angles}}, {ContainerKind::strip, {}, 20}}) {
    Relaxation(model).start(scene.root(), 20, conditions);
  }

  // Its cases, with both turns within this range. None if that gives no outlook.
  std::vector<Condition> first_cones(AngleRange turn) {
    for (const Body body : scene.each_body()) conditions.all[Conditions::turn_index(body)].set_range(turn);
    Condition bearing = conditions.bearings()[0];
    bearing.outlook = outlooks.name_of(conditions, bearing);
    std::vector<Condition> cones;
    if (bearing.outlook != 0) outlooks.split(bearing, cones);
    return cones;
  }

  Scene scene;
  SectorModel model{scene};
  Outlooks outlooks{model};
  Conditions conditions;
};

void expect_cover(const std::vector<Condition>& cones, AngleRange whole) {
  double reached = whole.low;
  for (const Condition& cone : cones) {
    EXPECT_TRUE(cone.has_cone && cone.range.width() > 0);
    EXPECT_EQ(std::remainder(cone.range.low - reached, 360.0), 0);
    reached += cone.range.width();
  }
  EXPECT_EQ(reached, whole.high);
}

TEST(Outlooks, ConesEndAtTheCornersOfTheStandoff) {
  const Region brick = box_region({{0, 0}, {3, 2}});
  TwoParts two(brick, brick, {{{-1, 1}, {89, 91}}});
  EXPECT_TRUE(two.first_cones({-1, 91}).empty());
  for (const double angle : {0, 90}) {
    const std::vector<Condition> cones = two.first_cones({angle - 1, angle});
    EXPECT_EQ(cones.size(), 4U);
    for (const Condition& cone : cones)
      EXPECT_NEAR(std::abs(std::remainder(cone.range.low - angle, 180.0)), angle_of({3, 2}), 2);
  }
}

TEST(Outlooks, CasesCoverTheirCone) {
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    Random random(seed);
    const Region first = random_shape(random, 1);
    const double middle = random.between(30, 330);
    TwoParts two(first, random_shape(random, 1), {{{middle - 5, middle + 5}}});
    std::vector<Condition> cones = two.first_cones({middle - 5, middle + 5});
    ASSERT_FALSE(cones.empty());
    expect_cover(cones, {cones[0].range.low, cones[0].range.low + 360});
    for (int depth = 0; depth < 12; ++depth) {
      const Condition cone = cones[random.below(cones.size())];
      two.outlooks.split(cone, cones);
      expect_cover(cones, cone.range);
    }
  }
}

}  // namespace
}  // namespace snug
