#include "nest/polish.h"

#include "compact/compact.h"
#include "model/random.h"
#include "model/threads.h"
#include "nest/explorer.h"

namespace snug {
namespace {

// It ends after so many descents in a row, or so much effort, without a worthwhile gain.
constexpr int kFruitlessDescents = 600;
constexpr double kFruitlessEffort = 4e6;
constexpr double kWorthwhileGain = 2e-5;
// Reaches and shakes, as shares of the largest part.
constexpr double kShortestReach = 1e-3;
constexpr double kLongestReach = 0.1;
constexpr int kMostSteps = 200;
// The walk may go on from a layout that is this much worse than the best.
constexpr double kDetour = 2e-4;

// Small overlaps make the next descent choose its separating lines anew.
Configuration shaken(const Scene& scene, Configuration configuration, double reach, Random& random) {
  const double share = random.fraction();
  const double farthest = reach * scene.part_size();
  for (Pose& pose : configuration.poses) {
    if (random.chance(share * share))
      pose.at = pose.at + Point{random.between(-farthest, farthest), random.between(-farthest, farthest)};
  }
  return configuration;
}

}  // namespace

// A descent ends where its own choice of separating lines lets it. Each new one has another seed, which moves the
// parts that have room elsewhere, and that often frees those that have none.
void polish(Incumbent& incumbent, const Configuration& start, size_t threads, std::uint64_t seed,
            const std::function<bool()>& stop) {
  const Scene& scene = incumbent.scene();
  if (scene.copies() == 0) {
    incumbent.take(scene.layout({}));
    return;
  }
  std::atomic<int> fruitless = 0;
  std::atomic<double> fruitless_effort = 0;
  const auto work = [&](size_t thread) {
    Random random(Random(seed).bits() + thread);
    Configuration walker = start;
    // The first descent is the most careful, so that a short time limit still sees a layout.
    for (double reach = kShortestReach;
         fruitless < kFruitlessDescents && fruitless_effort < kFruitlessEffort && !stop();
         reach = kShortestReach * std::pow(kLongestReach / kShortestReach, random.fraction())) {
      const double before = incumbent.value();
      if (before == 0) return;
      if (walker.size.value > before * (1 + kDetour)) walker = incumbent.configuration();
      const DescentOptions options{.most_steps = kMostSteps, .first_reach = reach, .seed = random.bits(), .stop = stop};
      const bool shakes = fruitless > 1 && random.chance(0.5);
      Descent descent = compact(scene, shakes ? shaken(scene, walker, reach, random) : walker, options);
      ++fruitless;
      fruitless_effort += descent.effort;
      if (!descent.is_layout(scene)) continue;
      if (incumbent.take(descent.configuration) && incumbent.value() < before * (1 - kWorthwhileGain)) {
        fruitless = 0;
        fruitless_effort = 0;
      }
      if (descent.configuration.size.value <= incumbent.value() * (1 + kDetour))
        walker = std::move(descent.configuration);
    }
  };
  on_threads(threads, work, [&] { fruitless = kFruitlessDescents; });
}

// Linearising errs by the square of the reach. Steps this short leave no overlap, so the gains they promise are real.
void finish(Incumbent& incumbent, std::uint64_t seed, const std::function<bool()>& stop) {
  const Scene& scene = incumbent.scene();
  const double reach = std::sqrt(scene.tolerance() / scene.part_size()) / 3;
  incumbent.offer(incumbent.configuration(),
                  {.most_steps = kMostSteps, .first_reach = reach, .least_slope = 0, .seed = seed, .stop = stop});
}

void rearrange(Incumbent& incumbent, size_t threads, std::uint64_t seed, const std::function<bool()>& stop) {
  if (stop() || !suits_lifting(incumbent)) return;
  const std::unique_ptr<Gear> gear = explorer_gear(incumbent.scene());
  std::atomic<bool> aborted = false;
  const auto work = [&](size_t thread) {
    Explorer explorer(incumbent, *gear, Random(seed).bits() + thread, stop);
    while (!aborted && !stop() && explorer.lift_one()) {
    }
  };
  on_threads(threads, work, [&] { aborted = true; });
}

}  // namespace snug
