#include "prove/stock/cover.h"

namespace snug {
namespace {

constexpr size_t kMostBranches = 20'000;
constexpr size_t kDeepest = 200;
constexpr double kRoundingOfSums = 1e-10;

class Coverer {
 public:
  explicit Coverer(std::vector<Goods> goods) : goods_(std::move(goods)) {
    std::erase_if(goods_, [](const Goods& kind) { return kind.size <= 0 || kind.count == 0; });
    std::ranges::stable_sort(goods_, {}, [](const Goods& kind) { return kind.cost / kind.size; });
  }

  // With `spent` so far, and only the kinds from `first` on. A branch that is not followed counts with its bound.
  void branch(size_t first, double demand, double spent) {
    if (demand <= 0) {
      least_ = std::min(least_, spent);
      return;
    }
    const double bound = spent + by_fractions(first, demand);
    if (bound >= least_) return;
    if (++branches_ > kMostBranches || first == kDeepest) {
      least_ = bound;
      return;
    }
    const Goods& kind = goods_[first];
    const double most = std::min(static_cast<double>(kind.count), std::ceil(demand / kind.size));
    for (size_t fewer = 0; static_cast<double>(fewer) <= most; ++fewer) {
      const double count = most - static_cast<double>(fewer);
      // Fewer of the cheapest kind only raise the bound, so the bound of this count holds for all below it.
      const double rest = spent + count * kind.cost + by_fractions(first + 1, demand - count * kind.size);
      if (fewer > 0 && (rest >= least_ || branches_ > kMostBranches)) {
        least_ = std::min(least_, rest);
        return;
      }
      branch(first + 1, demand - count * kind.size, spent + count * kind.cost);
    }
  }

  double least() const { return least_; }

 private:
  double by_fractions(size_t first, double demand) const {
    double cost = 0;
    for (size_t index = first; index < goods_.size() && demand > 0; ++index) {
      const Goods& kind = goods_[index];
      const double all = static_cast<double>(kind.count) * kind.size;
      cost += kind.cost * (std::min(all, demand) / kind.size);
      demand -= all;
    }
    return demand > 0 ? kInfinity : cost;
  }

  std::vector<Goods> goods_;
  double least_ = kInfinity;
  size_t branches_ = 0;
};

}  // namespace

double least_cover(std::vector<Goods> goods, double demand) {
  Coverer coverer(std::move(goods));
  coverer.branch(0, demand * (1 - kRoundingOfSums), 0);
  return coverer.least();
}

}  // namespace snug
