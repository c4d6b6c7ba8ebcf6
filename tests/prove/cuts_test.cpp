#include <gtest/gtest.h>

#include "model/check.h"
#include "prove/sectors/cuts/cut_maker.h"
#include "prove/sectors/cuts/scene_standoffs.h"
#include "support/planted.h"

namespace snug {
namespace {

// Two random parts in a roomy box. Whether they clash is left to the exact check of layouts.
class Couple {
 public:
  explicit Couple(Random& random)
      : scene_(problem(random)), model_(scene_), standoffs_(model_), flips_{random.chance(0.5), random.chance(0.5)} {}

  SceneStandoffs& standoffs() { return standoffs_; }
  std::uint16_t form(Body body) const { return static_cast<std::uint16_t>(standoffs_.form(body, flips_[body.copy()])); }
  double reach() const { return standoffs_.reach(form(Body(1))) + standoffs_.reach(form(Body(2))); }

  bool clashes(double distance, double bearing, double first, double second) const {
    const Point apart = distance * model_.unit() * direction(bearing);
    const Configuration both{{{{}, first, flips_[0]}, {apart, second, flips_[1]}}, {}};
    return check_layout(scene_.problem(), scene_.layout(both)).has_value();
  }

  // About the nearest that they can be.
  double free_distance(double bearing, double first, double second) const {
    double step = reach() / 16;
    double free = step;
    while (clashes(free, bearing, first, second)) free += step;
    for (int halving = 0; halving < 10; ++halving) {
      step /= 2;
      if (!clashes(free - step, bearing, first, second)) free -= step;
    }
    return free;
  }

 private:
  static Problem problem(Random& random) {
    return {
        {{"a", random_shape(random, 1), 1, {}, true}, {"b", random_shape(random, random.between(0.2, 1)), 1, {}, true}},
        {ContainerKind::fixed, box_region({{-20, -20}, {20, 20}})},
        {random.chance(0.3) ? 0.2 * random.fraction() : 0, 0}};
  }

  Scene scene_;
  DiscModel model_;
  SceneStandoffs standoffs_;
  std::array<bool, 2> flips_;
};

TEST(Standoffs, PartsClashAtEveryDistanceBelowOne) {
  int tight = 0;
  int tried = 0;
  for (std::uint64_t seed = 0; seed < planted_count(300) / 10; ++seed) {
    Random random(seed);
    Couple couple(random);
    const auto level = static_cast<int>(seed % Standoffs::kLevels);
    const auto steps = static_cast<size_t>(Standoffs::steps(level));
    const double step = 360.0 / static_cast<double>(steps);
    for (int sample = 0; sample < 40; ++sample, ++tried) {
      const auto view = static_cast<int>(random.below(steps));
      const auto twist = static_cast<int>(random.below(steps));
      const double standoff = couple.standoffs().line(couple.form(Body(1)), couple.form(Body(2)), level, twist)[view];
      const double bearing = random.between(0, 360);
      const double first = bearing - (view + (random.chance(0.5) ? 1 : -1)) * step;
      const double second = bearing - (view - twist + random.between(-1, 1)) * step;
      ASSERT_TRUE(couple.clashes(standoff, bearing, first, second)) << "seed " << seed;
      ASSERT_TRUE(couple.clashes(random.fraction() * standoff, bearing, first, second)) << "seed " << seed;
      tight += couple.clashes(1.1 * standoff, bearing, first, second) ? 0 : 1;
    }
  }
  EXPECT_GT(tight, tried / 2);
}

AngleRange random_range(Random& random, double width) {
  const double low = random.between(-360, 720);
  return {low, low + width};
}

// The ends are where a cut is likeliest to be tight.
double random_angle(Random& random, AngleRange range) {
  return range.low + range.width() * std::clamp(random.between(-0.3, 1.3), 0.0, 1.0);
}

TEST(CutMaker, CutsOffAClashButNoLayoutOfTheCell) {
  const std::vector<double> cones{4, 15, 60, 150};
  const std::vector<double> turns{0, 4, 15, 60, 360};
  std::uint64_t made = 0;
  const std::uint64_t seeds = planted_count(400) / 10;
  for (std::uint64_t seed = 0; seed < seeds; ++seed) {
    Random random(seed);
    Couple couple(random);
    const std::array ranges{random_range(random, cones[random.below(cones.size())]),
                            random_range(random, turns[random.below(turns.size())]),
                            random_range(random, turns[random.below(turns.size())])};
    const Cell cell{couple.form(Body(1)), couple.form(Body(2)), steps_of(ranges[0]), steps_of(ranges[1]),
                    steps_of(ranges[2])};
    std::vector<PairPose> layouts;
    while (layouts.size() < 40) {
      const double bearing = random_angle(random, ranges[0]);
      const double first = random_angle(random, ranges[1]);
      const double second = random_angle(random, ranges[2]);
      layouts.push_back(
          {couple.free_distance(bearing, first, second) * direction(bearing), direction(first), direction(second)});
    }
    CutMaker maker(couple.standoffs());
    std::vector<Support> supports;
    for (PairPose clash : layouts) {
      clash.apart = random.between(0.5, 1) * clash.apart;
      const std::optional<PairCut> cut = maker.make(cell, clash, 0, supports);
      if (!cut) continue;
      ++made;
      EXPECT_GT(cut->breach(clash), 0);
      for (const PairPose& layout : layouts) ASSERT_LE(cut->breach(layout), 0) << "seed " << seed;
    }
  }
  EXPECT_GT(made, 10 * seeds);
}

}  // namespace
}  // namespace snug
