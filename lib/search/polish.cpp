#include "search/polish.h"

#include "compact/compact.h"
#include "model/random.h"
#include "search/knob.h"
#include "search/pass.h"

namespace snug {
namespace {

// A descent ends where its own choice of separating lines lets it. Another seed or reach often gets further.
const int kFruitlessDescents = (int)knob("FRUIT", 40);
constexpr double kWorthwhileGain = 1e-6;
constexpr double kShortestReach = 1e-3;
const double kLongestReach = knob("PREACH", 0.1);
constexpr int kMostSteps = 300;

}  // namespace

void polish(Incumbent& incumbent, const Configuration& start, size_t threads, std::uint64_t seed,
            const std::function<bool()>& stop) {
  const Scene& scene = incumbent.scene();
  std::atomic<int> fruitless = 0;
  const auto work = [&](size_t thread) {
    Random random(Random(seed).bits() + thread);
    // The first descent is the most careful, so that a short time limit still sees a layout.
    for (double reach = kShortestReach; fruitless < kFruitlessDescents && !stop();
         reach = kShortestReach * std::pow(kLongestReach / kShortestReach, random.fraction())) {
      const double before = incumbent.value();
      if (before == 0) return;
      const DescentOptions options{.most_steps = kMostSteps, .first_reach = reach, .seed = random.bits(), .stop = stop};
      const Descent descent = compact(scene, incumbent.exists() ? incumbent.configuration() : start, options);
      const bool gained = descent.is_layout(scene) && incumbent.take(descent.configuration);
      if (knob("V", 0) > 0)
        fprintf(stderr, "reach %.4f value %.8g overlap %.2g effort %.3f\n", reach, descent.configuration.size.value,
                descent.overlap, descent.effort / 1e6);
      if (gained && incumbent.value() < before * (1 - kWorthwhileGain)) {
        fruitless = 0;
      } else {
        ++fruitless;
      }
    }
  };
  on_threads(threads, work, [&] { fruitless = kFruitlessDescents; });
}

}  // namespace snug
