#include "prove/stock/stock_prover.h"

#include <map>

namespace snug {
namespace {

constexpr size_t kMostLargeParts = 40;
constexpr size_t kMostCopiesInConflict = 8;
// For one more part in a set.
constexpr size_t kMostQuestions = 60;
constexpr size_t kMostLeadingBlanks = 4;
constexpr size_t kMostSetsOfBlanks = 16;

// Calls `visit` for each way to extend `chosen` to so many copies from parts[0..end), until it says false.
template <class Visit>
bool all_choices(const std::vector<size_t>& parts, size_t end, const std::vector<size_t>& counts, size_t copies,
                 std::vector<size_t>& chosen, Visit& visit) {
  if (chosen.size() == copies) return visit(chosen);
  for (size_t index = 0; index < end; ++index) {
    if (static_cast<size_t>(std::ranges::count(chosen, parts[index])) == counts[parts[index]]) continue;
    chosen.push_back(parts[index]);
    const bool goes_on = all_choices(parts, index + 1, counts, copies, chosen, visit);
    chosen.pop_back();
    if (!goes_on) return false;
  }
  return true;
}

}  // namespace

StockProver::StockProver(const Order& order, Measure area)
    : order_(order), blanks_(order.blanks()), counts_(order.free_counts()), area_(std::move(area)), measures_{area_} {
  for (size_t blank = 0; blank < blanks_.size(); ++blank) {
    if (blanks_[blank].count > 0) leading_blanks_.push_back(blank);
  }
  std::ranges::stable_sort(leading_blanks_, std::greater(),
                           [&](size_t blank) { return std::pair(blanks_[blank].count, area_.capacities[blank]); });
  leading_blanks_.resize(std::min(leading_blanks_.size(), kMostLeadingBlanks));
  for (size_t part = 0; part < counts_.size(); ++part) {
    if (counts_[part] > 0) largest_parts_.push_back(part);
  }
  std::ranges::stable_sort(largest_parts_, std::greater(), [&](size_t part) { return area_.weights[part]; });
  largest_parts_.resize(std::min(largest_parts_.size(), kMostLargeParts));
  for (auto end = largest_parts_.begin(); end != largest_parts_.end();)
    keep_if_it_gains(count_measure(order_, area_, {largest_parts_.begin(), ++end}), 0);
}

StockProver::Gain StockProver::gain(const Measure& measure, double left) const {
  if (!order_.partial) return {0, snug::least_cost(order_, measure, counts_, 0)};
  // What the misfits are worth is left out anyway.
  const std::vector<size_t> all = order_.free_counts();
  double lost = 0;
  for (const size_t part : misfits_) lost += static_cast<double>(all[part]) * order_.worths[part];
  return {lost + snug::least_left(order_, measure, counts_),
          snug::least_cost(order_, measure, counts_, std::max(0.0, left * (1 + 1e-12) - lost))};
}

double StockProver::least_left() const {
  double most = 0;
  for (const Measure& measure : measures_) most = std::max(most, gain(measure, kInfinity).first);
  return most;
}

double StockProver::least_cost(double left) const {
  double most = order_.partial || misfits_.empty() ? 0 : kInfinity;
  for (const Measure& measure : measures_) most = std::max(most, gain(measure, left).second);
  return most;
}

Measure StockProver::best_measure() const {
  if (misfits_.empty())
    return std::ranges::max(measures_, {}, [&](const Measure& measure) { return gain(measure, 0).second; });
  Measure nowhere{std::vector<double>(counts_.size()), std::vector<double>(blanks_.size())};
  nowhere.weights[misfits_[0]] = 1;
  return nowhere;
}

void StockProver::keep_if_it_gains(Measure measure, double left) {
  const Gain gained = gain(measure, left);
  if (gained.first > least_left() || gained.second > least_cost(left)) measures_.push_back(std::move(measure));
}

void StockProver::find_misfits(const Refuter& refutes) {
  std::map<std::vector<bool>, std::vector<size_t>> by_homes;
  for (size_t part = 0; part < counts_.size(); ++part) {
    if (counts_[part] == 0) continue;
    std::vector<bool> homes;
    homes.reserve(blanks_.size());
    for (size_t blank = 0; blank < blanks_.size(); ++blank)
      homes.push_back(blanks_[blank].count > 0 && area_.weights[part] <= area_.capacities[blank] &&
                      !refutes(blank, {part}));
    if (std::ranges::count(homes, true) == 0) {
      misfits_.push_back(part);
      counts_[part] = 0;
    } else if (std::ranges::count(homes, false) > 0) {
      by_homes[homes].push_back(part);
    }
  }
  std::erase_if(largest_parts_, [&](size_t part) { return counts_[part] == 0; });
  // The parts that fit only on some blanks need the area of those.
  size_t sets = 0;
  for (const auto& [homes, own] : by_homes) {
    if (++sets > kMostSetsOfBlanks) break;
    Measure measure{std::vector<double>(counts_.size()), area_.capacities};
    for (size_t blank = 0; blank < homes.size(); ++blank) measure.capacities[blank] *= homes[blank] ? 1 : 0;
    for (const auto& [others, parts] : by_homes) {
      if (!std::ranges::equal(others, homes, std::less_equal())) continue;
      for (const size_t part : parts) measure.weights[part] = area_.weights[part];
    }
    keep_if_it_gains(std::move(measure), least_left());
  }
}

// Whether the blank holds no choice of so many copies of the parts. With `with_last`, only the choices that have the
// last part are asked about.
bool StockProver::holds_fewer(const Refuter& refutes, size_t blank, const std::vector<size_t>& parts, size_t copies,
                              bool with_last) const {
  std::vector<std::vector<size_t>> questions;
  const auto list = [&](std::vector<size_t> choice) {
    double weight = 0;
    for (const size_t part : choice) weight += area_.weights[part];
    std::ranges::sort(choice);
    if (weight <= area_.capacities[blank] * (1 + 1e-12)) questions.push_back(std::move(choice));
    return questions.size() <= kMostQuestions;
  };
  size_t visits = 0;
  auto visit = [&](const std::vector<size_t>& choice) { return ++visits <= 100 * kMostQuestions && list(choice); };
  std::vector<size_t> chosen(with_last ? 1 : 0, parts.back());
  if (!all_choices(parts, parts.size(), counts_, copies, chosen, visit)) return false;
  // The smallest parts come last, and are the likeliest to fit.
  return std::all_of(questions.rbegin(), questions.rend(),
                     [&](const auto& question) { return refutes(blank, question); });
}

// Grows a set of parts of which the leading blank holds at most `most` copies.
void StockProver::find_crowd(const Refuter& refutes, size_t leader, size_t most, double left) {
  const Gain known{least_left(), least_cost(left)};
  const auto could_gain = [&](const std::vector<size_t>& parts) {
    Measure hoped = count_measure(order_, area_, parts);
    for (double& capacity : hoped.capacities) capacity = std::min(capacity, static_cast<double>(most));
    const Gain gained = gain(hoped, left);
    return gained.first > known.first || gained.second > known.second;
  };
  std::vector<size_t> crowd;
  for (auto next = largest_parts_.begin(); next != largest_parts_.end(); ++next) {
    std::vector<size_t> hope = crowd;
    hope.insert(hope.end(), next, largest_parts_.end());
    if (most > 1 && !could_gain(hope)) return;
    crowd.push_back(*next);
    if (!holds_fewer(refutes, leader, crowd, most + 1, true)) crowd.pop_back();
  }
  if (crowd.empty()) return;
  if (most == 1 && blanks_.size() == 1) add_hermits(refutes, crowd, left);
  if (!could_gain(crowd)) return;
  Measure measure = count_measure(order_, area_, crowd);
  for (size_t blank = 0; blank < blanks_.size(); ++blank) {
    double& capacity = measure.capacities[blank];
    if (blank == leader) capacity = std::min(capacity, static_cast<double>(most));
    for (size_t copies = 1; blanks_[blank].count > 0 && copies <= most + 1 && static_cast<double>(copies) <= capacity;
         ++copies) {
      if (holds_fewer(refutes, blank, crowd, copies, false)) capacity = static_cast<double>(copies - 1);
    }
  }
  keep_if_it_gains(std::move(measure), left);
}

// No two loners share a sheet. Parts that share one with no loner need the area of further sheets.
void StockProver::add_hermits(const Refuter& refutes, const std::vector<size_t>& loners, double left) {
  Measure measure{std::vector<double>(counts_.size()), area_.capacities};
  for (const size_t part : largest_parts_) {
    const auto shuns = [&](size_t loner) { return refutes(0, {std::min(part, loner), std::max(part, loner)}); };
    if (std::ranges::count(loners, part) > 0) {
      measure.weights[part] = area_.capacities[0];
    } else if (std::ranges::all_of(loners, shuns)) {
      measure.weights[part] = area_.weights[part];
    }
  }
  keep_if_it_gains(std::move(measure), left);
}

void StockProver::find_conflicts(const Refuter& refutes, double left) {
  for (size_t most = 1; most < kMostCopiesInConflict; ++most) {
    for (const size_t leader : leading_blanks_) find_crowd(refutes, leader, most, left);
  }
}

}  // namespace snug
