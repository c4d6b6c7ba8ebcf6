#include <gtest/gtest.h>

#include "geometry/hull.h"
#include "model/check.h"
#include "prove/sectors/cuts/cut_maker.h"
#include "prove/sectors/cuts/scene_standoffs.h"
#include "support/planted.h"

namespace snug {
namespace {

// Two random parts in a roomy box. Whether they clash is left to the exact check of layouts.
class Couple {
 public:
  explicit Couple(Random& random, bool convex = false)
      : scene_(problem(random, convex)),
        model_(scene_),
        standoffs_(model_),
        flips_{random.chance(0.5), random.chance(0.5)} {}

  SceneStandoffs& standoffs() { return standoffs_; }
  std::uint16_t form(Body body) const { return static_cast<std::uint16_t>(standoffs_.form(body, flips_[body.copy()])); }
  double standoff(int level, int twist, int view) {
    return standoffs_.entry_unit() * standoffs_.line(form(Body(1)), form(Body(2)), level, twist)[view];
  }
  bool is_convex() const { return standoffs_.are_convex(form(Body(1)), form(Body(2))); }
  double reach() const { return standoffs_.reach(form(Body(1))) + standoffs_.reach(form(Body(2))); }

  bool clashes(double distance, double bearing, double first, double second) const {
    const Point apart = distance * model_.unit() * direction(bearing);
    const Configuration both{{{{}, first, flips_[0]}, {apart, second, flips_[1]}}, {}};
    return check_layout(scene_.problem(), scene_.layout(both)).has_value();
  }

  // About the nearest that they can be.
  double free_distance(double bearing, double first, double second, int halvings = 10) const {
    double step = reach() / 16;
    double free = step;
    while (clashes(free, bearing, first, second)) free += step;
    for (int halving = 0; halving < halvings; ++halving) {
      step /= 2;
      if (!clashes(free - step, bearing, first, second)) free -= step;
    }
    return free;
  }

 private:
  static Problem problem(Random& random, bool convex) {
    const auto shape = [&](double size) {
      Region any = random_shape(random, size);
      if (!convex) return any;
      if (random.chance(0.5)) return Region{{convex_hull(any)}};
      Ring ring(3 + random.below(4));
      const double start = random.chance(0.5) ? 0 : random.between(0, 360);
      for (size_t i = 0; i < ring.size(); ++i)
        ring[i] = size * direction(start + 360.0 * double(i) / double(ring.size()));
      return Region{{ring}};
    };
    return {{{"a", shape(1), 1, {}, true}, {"b", shape(random.between(0.2, 1)), 1, {}, true}},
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
    if (couple.is_convex()) continue;
    const auto level = static_cast<int>(seed % Standoffs::kLevels);
    const auto steps = static_cast<size_t>(Standoffs::steps(level));
    const double step = 360.0 / static_cast<double>(steps);
    for (int sample = 0; sample < 40; ++sample, ++tried) {
      const auto view = static_cast<int>(random.below(steps));
      const auto twist = static_cast<int>(random.below(steps));
      const double standoff = couple.standoff(level, twist, view);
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

// The mean over the random fraction is a sum of four places.
TEST(Standoffs, OfConvexPartsHoldInTheMeanAndLoseLittle) {
  int tight = 0;
  int tried = 0;
  for (std::uint64_t seed = 0; seed < planted_count(300) / 10; ++seed) {
    Random random(seed);
    Couple couple(random, true);
    if (!couple.is_convex()) continue;
    const int level = seed % 2 == 0 ? 0 : static_cast<int>(seed % Standoffs::kLevels);
    const int steps = Standoffs::steps(level);
    const double step = 360.0 / steps;
    const size_t forms[] = {couple.form(Body(1)), couple.form(Body(2))};
    for (int sample = 0; sample < 30; ++sample, ++tried) {
      const std::array at{random.between(0, steps), random.between(0, steps), random.between(0, steps)};
      const double push = at[0] * step + random.between(-90 + step, 90 - step);
      std::vector<double> ends{0, 1};
      for (const double one : at) ends.push_back(std::ceil(one) - one);
      std::ranges::sort(ends);
      double mean = -couple.standoffs().mean_error(forms[0], forms[1], level);
      for (size_t i = 1; i < ends.size(); ++i) {
        const auto place = [&](size_t axis) { return static_cast<int>(at[axis] + (ends[i - 1] + ends[i]) / 2); };
        mean += (ends[i] - ends[i - 1]) * direction(place(0) * step - push).x *
                couple.standoff(level, (place(2) - place(1) + steps) % steps, (place(0) - place(1) + steps) % steps);
      }
      const double truth =
          couple.free_distance(at[0] * step, at[1] * step, at[2] * step, 16) * direction(at[0] * step - push).x;
      ASSERT_LE(mean, truth) << "seed " << seed;
      tight += truth - mean < couple.reach() * (3e-4 + 3 * radians(step) * radians(step)) ? 1 : 0;
    }
  }
  EXPECT_GT(tight, tried * 3 / 4);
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
    Couple couple(random, seed % 3 == 0);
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
