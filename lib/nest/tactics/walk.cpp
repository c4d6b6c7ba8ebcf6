#include "nest/tactics/walk.h"

namespace snug {
namespace {

constexpr double kShrink = 0.03;
constexpr double kAboveBest = 0.01;
constexpr double kReturnsToBest = 0.02;
// More copies take longer to settle, so they are shaken less. Until the first failure, all are shaken more.
constexpr double kMostCopiesAtFullHeat = 45;
constexpr double kLeastHeat = 0.25;
constexpr double kFirstHeat = 2;
constexpr double kBriefHeat = 0.5;
// Patience grows from failure to failure, so that the first layouts come soon.
constexpr double kMostPatience = 200;
constexpr double kFirstPatience = 16;
constexpr double kPatiencePerFailure = 8;
constexpr int kPatienceOfStarts = 20;
// Not always, since some rows fill the width exactly.
constexpr double kChanceOfNarrowing = 0.75;
// Of the share by which a strip is shorter than the best.
constexpr double kNarrowing = 0.9;
// Until then, no strip is narrowed and each try is worth compacting.
constexpr size_t kEarlyFailures = 10;
// A brief compaction may fail, which is not risked while the best layout is this much worse.
constexpr double kFarBehind = 0.03;

constexpr double kLossOfJam = 0.8;
constexpr int kBlindRounds = 12;
constexpr double kLossWithinReach = 0.4;

}  // namespace

void Relief::note(double loss) {
  if (first_ == kInfinity) first_ = loss;
  before_ = last_;
  last_ = loss;
}

int Relief::blind_rounds() const { return last_ > kLossOfJam * before_ ? kBlindRounds : 0; }

bool Relief::is_near() const { return last_ <= kLossWithinReach * first_; }

double Walk::heat() const {
  return std::clamp(kMostCopiesAtFullHeat / static_cast<double>(scene_.copies()), kLeastHeat, 1.0);
}

int Walk::patience() const {
  const auto failures = static_cast<double>(failures_);
  const double usual = std::min(heat() * kMostPatience, kFirstPatience + kPatiencePerFailure * failures);
  // Where compaction does not mend near misses, the walk must see them through.
  return static_cast<int>(shaker_.covers() ? std::max(usual, std::min(kMostPatience, failures)) : usual);
}

// Pressure along a strip packs its rows too tightly as well, and they would jam. So it regrows both ways.
double Walk::narrowing(const Size& size) const {
  if (!narrows_ || scene_.problem().container.kind != ContainerKind::strip || failures_ < kEarlyFailures) return 0;
  return kNarrowing * std::max(0.0, 1 - size.value / incumbent_.value());
}

Configuration Walk::next_start() {
  if (incumbent_.exists() && (!at_ || shaker_.random().chance(kReturnsToBest))) at_ = {incumbent_.configuration()};
  Configuration start = at_ ? std::move(at_->configuration) : shaker_.scattered({});
  if (!scene_.container().shrinks()) {
    relief_ = {};
    return shaker_.disturbed(std::move(start));
  }
  const bool shrinks = at_->loss == 0 || start.size.value > incumbent_.value() * (1 + heat() * kAboveBest);
  if (shrinks) {
    relief_ = {};
    narrows_ = shaker_.random().chance(kChanceOfNarrowing);
  }
  const double shrink = kShrink * (failures_ == 0 ? kFirstHeat : heat() * (is_brief_ ? kBriefHeat : 1));
  const Size size = shaker_.resized(start.size, shrinks ? 1 - shrink : 1 + std::sqrt(heat()) * kRegrowth);
  return shaker_.squeezed(std::move(start), size);
}

void Walk::attempt() {
  const int blind_rounds = at_ && at_->loss > 0 ? relief_.blind_rounds() : 0;
  Configuration start = next_start();
  const double narrower = narrowing(start.size);
  at_ = shaker_.untangle(std::move(start), patience(), blind_rounds, narrower);
  relief_.note(at_->loss);
  if (at_->loss > 0) ++failures_;
  harvest();
}

void Walk::harvest() {
  const Configuration& reached = at_->configuration;
  const bool affordable = shaker_.affords_compaction();
  const bool is_better = at_->loss == 0 && reached.size.value < incumbent_.value();
  if (!shaker_.covers()) {
    const bool is_hopeful = !scene_.container().shrinks() || failures_ < kEarlyFailures || relief_.is_near();
    const bool is_far_ahead = (1 + kFarBehind) * reached.size.value < incumbent_.value();
    if ((affordable && is_hopeful) || is_better) shaker_.compact(reached, affordable || is_far_ahead);
  } else if (is_better) {
    if (!incumbent_.take(reached)) shaker_.compact(reached, false);
  } else if (affordable) {
    // With so many copies only the best layout is worth it.
    const bool is_new = incumbent_.value() < last_compacted_;
    shaker_.compact(is_new ? incumbent_.configuration() : reached, true);
    last_compacted_ = incumbent_.value();
  }
}

void Walk::start_from(const std::vector<Layout>& starts) {
  std::optional<Outcome> best;
  for (const Layout& start : starts) {
    Configuration configuration = scene_.configuration(start);
    for (const Copy copy : scene_.each_copy())
      configuration.poses[copy].angle = scene_.part(copy).angles.nearest(configuration.poses[copy].angle);
    Outcome next = shaker_.untangle(std::move(configuration), kPatienceOfStarts);
    if (!best || next.loss < best->loss) best = std::move(next);
  }
  if (!best) return;
  at_ = std::move(best);
  relief_ = {};
  relief_.note(at_->loss);
  shaker_.compact(at_->configuration, true);
}

}  // namespace snug
