#include "nest/sheets/dealing.h"

#include <numeric>

namespace snug {
namespace {

// A pattern is meant to take this share of the sheets still to come.
constexpr double kShareOfOnePattern = 0.3;
// A sheet is filled from so many times its area, and so many kinds, at most.
constexpr double kChoice = 3;
constexpr size_t kMostKinds = 300;
// Parts that a trial with boxes leaves no room for may still fit; each blank then gets this share of the effort.
constexpr double kShareOfRescue = 0.05;

class Dealer {
 public:
  Dealer(const Ledger& ledger, const BoxPacker& packer, Draft draft, const Refill& refill)
      : ledger_(ledger), packer_(packer), refill_(refill), draft_(std::move(draft)), by_rank_(draft_.left.size()) {
    std::iota(by_rank_.begin(), by_rank_.end(), 0);
    const bool partial = ledger.order().partial;
    // Worth for each area differs by rounding where it is meant to be the same.
    std::ranges::stable_sort(by_rank_, std::greater(), [&](size_t part) {
      return std::pair(partial ? static_cast<float>(ledger.worth(part) / ledger.area(part)) : 0, ledger.worth(part));
    });
  }

  Draft run() {
    for (SharedPattern& sheet : draft_.sheets) {
      if (!ledger_.blanks()[sheet->blank].has_pins() || !sheet->placements.empty()) continue;
      const std::vector<Supply> supply = supply_for(1, ledger_.room(sheet->blank));
      sheet = refilled(packer_.pack(sheet->blank, supply), supply, share_of(1, sheet->blank));
      take(*sheet, 1);
    }
    spare_ = ledger_.spare_blanks(draft_);
    while (area_left() > 0 && deal_one()) {
    }
    return std::move(draft_);
  }

 private:
  double area_left(size_t repeats = 1) const {
    double sum = 0;
    for (const size_t part : by_rank_) {
      const size_t each = draft_.left[part] / repeats;
      sum += static_cast<double>(each * repeats) * ledger_.area(part);
    }
    return sum;
  }

  double sheets_to_come(size_t blank) const { return std::max(1.0, area_left() / (fill_ * ledger_.room(blank))); }

  // The last few patterns are cut only once, but decide whether one more sheet is needed.
  double share_of(size_t repeats, size_t blank) const {
    const double sheets = sheets_to_come(blank);
    return std::pow(std::min(1.0, static_cast<double>(repeats) / (sheets + 1)), repeats > 1 ? 1.2 : 1);
  }

  size_t repeats_for(size_t blank) const {
    size_t repeats = std::min(spare_[blank], static_cast<size_t>(kShareOfOnePattern * sheets_to_come(blank)));
    const double all = area_left();
    while (repeats > 1 && area_left(repeats) < 0.6 * all) repeats = repeats * 2 / 3;
    return std::max<size_t>(1, repeats);
  }

  // In the order of rank. Of very many kinds it takes the first, and then a sample of the rest.
  std::vector<Supply> supply_for(size_t repeats, double room) const {
    std::vector<Supply> supply;
    const auto is_on_offer = [&](size_t part) {
      return draft_.left[part] >= repeats && ledger_.area(part) <= room * (1 + 1e-6);
    };
    const auto kinds = static_cast<size_t>(std::ranges::count_if(by_rank_, is_on_offer));
    size_t seen = 0;
    double area = 0;
    for (const size_t part : by_rank_) {
      if (!is_on_offer(part)) continue;
      if (++seen > kMostKinds / 2 && area > room && seen % (1 + 2 * kinds / kMostKinds) != 0) continue;
      const size_t each = draft_.left[part] / repeats;
      const auto count = static_cast<size_t>(std::min(static_cast<double>(each), 1 + room / ledger_.area(part)));
      supply.push_back({part, count});
      area += static_cast<double>(count) * ledger_.area(part);
    }
    return supply;
  }

  SharedPattern refilled(const SharedPattern& start, std::vector<Supply> supply, double share) const {
    if (!refill_) return start;
    for (const Placement& placement : start->placements)
      --std::ranges::find(supply, placement.part, &Supply::part)->count;
    Load load{{start}, {}};
    for (const auto [part, count] : supply) load.pool.insert(load.pool.end(), count, part);
    return refill_(std::move(load), share).sheets[0];
  }

  // The blank on which a trial with boxes gets most for the money, and that trial.
  std::vector<SharedPattern> trials() const {
    std::vector<SharedPattern> found;
    for (size_t blank = 0; blank < ledger_.order().stock.size(); ++blank) {
      if (spare_[blank] > 0) found.push_back(packer_.pack(blank, supply_for(1, ledger_.room(blank))));
    }
    std::ranges::stable_sort(found, {}, [&](const SharedPattern& trial) {
      const double price = trial->worth > 0 ? ledger_.blanks()[trial->blank].cost / trial->worth : kInfinity;
      return std::pair(price, trial->worth > 0 ? -trial->fill : -ledger_.room(trial->blank));
    });
    return found;
  }

  bool deal_one() {
    for (const SharedPattern& trial : trials()) {
      const size_t blank = trial->blank;
      size_t repeats = trial->worth > 0 ? repeats_for(blank) : 1;
      SharedPattern start = repeats > 1 ? packer_.pack(blank, supply_for(repeats, ledger_.room(blank))) : trial;
      if (start->worth == 0) std::tie(start, repeats) = std::pair(trial, 1);
      const SharedPattern pattern = refilled(start, supply_for(repeats, ledger_.room(blank)),
                                             trial->worth > 0 ? share_of(repeats, blank) : kShareOfRescue);
      if (pattern->placements.empty()) continue;
      fill_ = std::max(pattern->fill, 0.1);
      repeats = std::min(spare_[blank], most_repeats(*pattern));
      take(*pattern, repeats);
      spare_[blank] -= repeats;
      draft_.sheets.insert(draft_.sheets.end(), repeats, pattern);
      return true;
    }
    return false;
  }

  size_t most_repeats(const Pattern& pattern) const {
    std::vector<size_t> counts(draft_.left.size());
    for (const Placement& placement : pattern.placements) ++counts[placement.part];
    size_t most = kUnlimited;
    for (const Placement& placement : pattern.placements)
      most = std::min(most, draft_.left[placement.part] / counts[placement.part]);
    return most;
  }

  void take(const Pattern& pattern, size_t repeats) {
    for (const Placement& placement : pattern.placements) draft_.left[placement.part] -= repeats;
  }

  const Ledger& ledger_;
  const BoxPacker& packer_;
  const Refill& refill_;
  Draft draft_;
  std::vector<size_t> by_rank_;
  std::vector<size_t> spare_;
  double fill_ = 0.8;  // Of the last pattern.
};

}  // namespace

Draft deal(const Ledger& ledger, const BoxPacker& packer, Draft draft, const Refill& refill) {
  return Dealer(ledger, packer, std::move(draft), refill).run();
}

std::vector<size_t> pool_for(const Ledger& ledger, const std::vector<size_t>& left, double area, Random& random) {
  std::vector<size_t> parts;
  for (size_t part = 0; part < left.size(); ++part) {
    if (left[part] > 0 && ledger.area(part) <= area * (1 + 1e-6)) parts.push_back(part);
  }
  random.shuffle(parts);
  parts.resize(std::min(parts.size(), kMostKinds));
  std::vector<size_t> pool;
  for (const size_t part : parts) {
    const double most = 1 + kChoice * area / ledger.area(part) / std::sqrt(static_cast<double>(parts.size()));
    pool.insert(pool.end(), static_cast<size_t>(std::min(static_cast<double>(left[part]), most)), part);
  }
  return pool;
}

}  // namespace snug
