#include "nest/ways/mix.h"

#include <numeric>

namespace snug {
namespace {

constexpr double kLeadersBonus = 2;
constexpr double kWorthwhileGain = 1e-3;

}  // namespace

void Mix::add(std::unique_ptr<Way> way, double share, double delay) {
  ways_.push_back(std::move(way));
  shares_.push_back(share);
  for (std::vector<double>& charged : charged_) charged.push_back(delay);
}

double Mix::attempt(size_t thread) {
  std::vector<double>& charged = charged_[thread];
  std::vector<size_t> order(ways_.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](size_t way) { return charged[way]; });
  for (const size_t way : order) {
    const double before = incumbent_.value();
    const double effort = ways_[way]->attempt(thread);
    if (incumbent_.value() < before * (1 - kWorthwhileGain)) leader_ = way;
    charged[way] += effort / shares_[way] / (way == leader_ ? kLeadersBonus : 1);
    if (effort > 0) return effort;
  }
  return 0;
}

void Mix::gather() {
  for (const std::unique_ptr<Way>& way : ways_) way->gather();
}

}  // namespace snug
