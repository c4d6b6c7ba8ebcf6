#include "nest/untangler.h"

#include <numeric>

namespace snug {
namespace {

// A clash's weight grows by a factor between these, the deepest most. Without a clash it decays to 1.
constexpr double kLeastGrowth = 1.1;
constexpr double kMostGrowth = 1.85;
constexpr float kDecay = 0.95F;

constexpr double kRealGain = 0.98;
// At whether to stop.
constexpr double kEffortBetweenLooks = 50;

}  // namespace

Untangler::Untangler(const Gear& gear, Random& random)
    : floor_(gear.shapes, gear.make_gauge()),
      turns_(gear.shapes.scene()),
      random_(random),
      placer_(floor_.has_tables() ? mapping_placer(floor_, turns_, random) : sampling_placer(floor_, turns_, random)) {}

void Untangler::move(size_t index) {
  weights_.with_row(index, row_, [&] {
    const Item item = placer_->best_place(index, row_.data());
    floor_.aim(index, item);
    floor_.put(item.pose.at);
  });
}

// Lists the clashes of the items in `clashing_`, which are all that can have any, and returns their total loss.
double Untangler::survey() {
  pairs_.clear();
  std::ranges::sort(clashing_);
  for (const size_t index : clashing_) {
    const Item item = floor_.items()[index];
    floor_.aim(index, item);
    floor_.clashes(item.pose.at, clashes_);
    for (const Floor::Clash& clash : clashes_) {
      if (clash.other > index || !std::ranges::binary_search(clashing_, clash.other))
        pairs_.push_back({index, clash.other, clash.loss});
    }
  }
  double total = 0;
  clashing_.clear();
  for (const Pair& pair : pairs_) {
    total += pair.loss;
    clashing_.push_back(pair.first);
    if (pair.second < floor_.items().size()) clashing_.push_back(pair.second);
  }
  std::ranges::sort(clashing_);
  clashing_.erase(std::unique(clashing_.begin(), clashing_.end()), clashing_.end());
  return total;
}

void Untangler::reweigh() {
  effort_ += 2e-3 * static_cast<double>(weights_.decay(kDecay));
  const double worst = std::ranges::max(pairs_, {}, &Pair::loss).loss;
  for (const Pair& pair : pairs_) {
    const auto growth = static_cast<float>(kLeastGrowth + (kMostGrowth - kLeastGrowth) * pair.loss / worst);
    weights_.raise(pair.first, pair.second, growth / kDecay);
  }
}

void Untangler::keep(Tangle& tangle, double loss) const {
  tangle.items = floor_.items();
  tangle.loss = loss;
  tangle.losses.assign(tangle.items.size(), 0);
  for (const Pair& pair : pairs_) {
    tangle.losses[pair.first] += pair.loss;
    if (pair.second < tangle.items.size()) tangle.losses[pair.second] += pair.loss;
  }
}

Tangle Untangler::untangle(std::vector<Bay> bays, const std::vector<Item>& start, int patience,
                           const std::function<bool()>& stop, int blind_rounds) {
  row_.assign(start.size() + bays.size(), 1);
  floor_.load(std::move(bays), start);
  placer_->start();
  weights_.reset(start.size());
  clashing_.resize(start.size());
  std::iota(clashing_.begin(), clashing_.end(), 0);
  Tangle best;
  keep(best, survey());
  double look_due = 0;
  for (int idle = 0; best.loss > 0 && idle < patience; ++idle) {
    placer_->start_round(effort());
    random_.shuffle(clashing_);
    for (const size_t index : clashing_) {
      if (effort() >= look_due) {
        if (stop()) return best;
        look_due = effort() + kEffortBetweenLooks;
      }
      move(index);
    }
    const double loss = survey();
    if (--blind_rounds == 0) best.loss = kInfinity;
    if (loss < kRealGain * best.loss) idle = -1;
    if (loss < best.loss) keep(best, loss);
    if (loss > 0) reweigh();
  }
  return best;
}

}  // namespace snug
