#include "nest/tactics/swaps.h"

namespace snug {
namespace {

struct Pace {
  double below_best;
  int patience;
};
constexpr Pace kUsualPace{0.003, 200};
// A handful of copies settle soon, and their next better layout is seldom a near one.
constexpr Pace kPaceOfHandful{0.012, 40};
constexpr size_t kHandful = 16;
// The failures are dropped once the best layout has come this near to their size.
constexpr double kCaughtUp = 0.001;
constexpr size_t kMostFailures = 1000;
// The weights are forgotten and the untangling starts again, for as long as that leaves less than this of the loss.
constexpr double kRealGain = 0.9;

Pace pace_of(const Scene& scene) { return scene.copies() <= kHandful ? kPaceOfHandful : kUsualPace; }

}  // namespace

Configuration Swaps::next_start() {
  const Incumbent& incumbent = shaker_.incumbent();
  if (!failures_.empty() && failures_.front().configuration.size.value > incumbent.value() * (1 - kCaughtUp))
    failures_.clear();
  if (failures_.empty()) {
    const Configuration best = incumbent.configuration();
    return shaker_.squeezed(best, shaker_.resized(best.size, 1 - pace_of(shaker_.scene()).below_best));
  }
  Random& random = shaker_.random();
  const double rank = random.fraction() * random.fraction() * random.between(0.5, 1);
  return shaker_.disturbed(failures_[static_cast<size_t>(rank * static_cast<double>(failures_.size()))].configuration);
}

void Swaps::attempt() {
  const int patience = pace_of(shaker_.scene()).patience;
  Outcome outcome = shaker_.untangle(next_start(), patience);
  for (double before = kInfinity; outcome.loss > 0 && outcome.loss < kRealGain * before && !shaker_.stopped();) {
    before = outcome.loss;
    outcome = shaker_.untangle(std::move(outcome.configuration), patience);
  }
  const bool is_good = failures_.empty() || outcome.loss <= failures_[failures_.size() / 4].loss;
  if (outcome.loss == 0 || (is_good && shaker_.affords_compaction())) shaker_.compact(outcome.configuration, true);
  // Where only the allowance made it fit, it must not lead the others.
  if (outcome.loss == 0 && !failures_.empty()) outcome.loss = failures_[failures_.size() / 4].loss;
  failures_.insert(std::ranges::upper_bound(failures_, outcome.loss, {}, &Outcome::loss), std::move(outcome));
  if (failures_.size() > kMostFailures) failures_.pop_back();
}

}  // namespace snug
