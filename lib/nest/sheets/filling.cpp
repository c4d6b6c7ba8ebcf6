#include "nest/sheets/filling.h"

namespace snug {
namespace {

// Steps of the load, as shares of the sheets' area.
constexpr double kFirstGrowth = 0.08;
constexpr double kGrowth = 0.02;
constexpr double kEasing = 0.006;
constexpr double kSwapsAfterFailure = 0.3;
constexpr size_t kTradesWeighed = 24;
constexpr int kFirstPatience = 8;
constexpr int kPatiencePerFailure = 3;
constexpr int kMostPatience = 100;
constexpr size_t kNone = SIZE_MAX;

// Up to two items go to the pool, and one copy comes from it.
struct Trade {
  size_t in = kNone;
  std::array<size_t, 2> out = {kNone, kNone};
  double area = 0;
  double worth = 0;
};

class Filling {
 public:
  Filling(Bench& bench, Load start)
      : bench_(bench), ledger_(bench.ledger()), random_(bench.random()), best_(std::move(start)) {
    walker_ = {{bench.lay_out(best_.sheets)}, best_.pool, best_.worth()};
    for (const SharedPattern& sheet : best_.sheets) room_ += ledger_.room(sheet->blank);
    double area = 0;
    double worth = 0;
    for (const size_t part : best_.pool) {
      area += ledger_.area(part);
      worth += ledger_.worth(part);
    }
    area_per_worth_ = area / worth;
  }

  Load run(const std::function<bool()>& enough) {
    while (!best_.pool.empty() && !bench_.stopped() && !enough()) {
      if (walker_.tangle.loss > 0) {
        ease();
      } else if (!grow()) {
        bench_.swap_two(walker_.tangle.items);
      }
      walker_.tangle = bench_.untangle(walker_.tangle.items, patience_, enough);
      const bool is_clear = walker_.tangle.loss == 0;
      if (is_clear && walker_.worth > to_beat()) unconfirmed_.push_back(walker_);
      // Confirming is dear, so it waits until a run of successes ends.
      if (is_clear && !walker_.pool.empty()) continue;
      confirm();
      growth_ = kGrowth;
      patience_ = std::min(kMostPatience, patience_ + kPatiencePerFailure);
    }
    confirm();
    return std::move(best_);
  }

 private:
  struct Walker {
    Tangle tangle;
    std::vector<size_t> pool;
    double worth = 0;
  };

  double to_beat() const { return (unconfirmed_.empty() ? best_.worth() : unconfirmed_.back().worth) * (1 + 1e-12); }

  void confirm() {
    for (; !unconfirmed_.empty(); unconfirmed_.pop_back()) {
      if (std::optional<Patterns> sheets = bench_.confirm(unconfirmed_.back().tangle.items, patience_)) {
        best_ = {std::move(*sheets), std::move(unconfirmed_.back().pool)};
        break;
      }
    }
    unconfirmed_.clear();
  }

  // Of two, the one that clashes more.
  size_t some_item() {
    const Tangle& tangle = walker_.tangle;
    const size_t a = random_.below(tangle.items.size());
    const size_t b = random_.below(tangle.items.size());
    return std::max(a, b) < tangle.losses.size() && tangle.losses[b] > tangle.losses[a] ? b : a;
  }

  Trade some_trade(bool grows) {
    Trade trade;
    const std::vector<Item>& items = walker_.tangle.items;
    if (!walker_.pool.empty() && (grows || random_.chance(0.8))) trade.in = random_.below(walker_.pool.size());
    if (!items.empty() && (!grows || random_.chance(0.7))) trade.out[0] = some_item();
    if (trade.out[0] != kNone && trade.in != kNone && random_.chance(0.25)) trade.out[1] = some_item();
    if (trade.out[1] == trade.out[0]) trade.out[1] = kNone;
    const auto count = [&](size_t part, double sign) {
      trade.area += sign * ledger_.area(part);
      trade.worth += sign * ledger_.worth(part);
    };
    if (trade.in != kNone) count(walker_.pool[trade.in], 1);
    for (const size_t out : trade.out) {
      if (out != kNone) count(items[out].part, -1);
    }
    return trade;
  }

  // Of some trades, the one that changes the load by about this area, and keeps most worth for it.
  std::optional<Trade> best_trade(double area) {
    std::optional<Trade> best;
    double most = -kInfinity;
    for (size_t tries = 1 + random_.below(kTradesWeighed); tries > 0; --tries) {
      const Trade trade = some_trade(area > 0);
      if (area > 0 ? trade.worth <= 0 : trade.area >= 0) continue;
      const double score = trade.worth * area_per_worth_ - trade.area - std::abs(trade.area - area);
      if (score > most) std::tie(best, most) = std::pair(trade, score);
    }
    return best;
  }

  void make(Trade trade) {
    std::vector<Item>& items = walker_.tangle.items;
    std::vector<size_t>& pool = walker_.pool;
    if (trade.in != kNone) {
      const size_t bay = trade.out[0] != kNone ? items[trade.out[0]].bay : random_.below(best_.sheets.size());
      items.push_back(bench_.dropped(pool[trade.in], bay));
      if (trade.out[0] != kNone) items.back().pose.at = items[trade.out[0]].pose.at;
      pool[trade.in] = pool.back();
      pool.pop_back();
    }
    std::ranges::sort(trade.out, std::greater());
    for (const size_t out : trade.out) {
      if (out == kNone) continue;
      pool.push_back(items[out].part);
      items[out] = items.back();
      items.pop_back();
    }
    walker_.worth += trade.worth;
  }

  bool grow() {
    const double step = growth_ * room_ * random_.between(0.3, 1.7);
    double to_go = step;
    bool grew = false;
    for (int misses = 0; misses < 8 && !walker_.pool.empty() && (to_go > step / 2 || walker_.worth <= to_beat());) {
      const std::optional<Trade> trade = best_trade(std::max(to_go, step / 4));
      misses += trade ? 0 : 1;
      if (!trade) continue;
      make(*trade);
      to_go -= trade->area;
      grew = true;
    }
    return grew;
  }

  void ease() {
    if (random_.chance(kSwapsAfterFailure)) return bench_.swap_two(walker_.tangle.items);
    const double step = kEasing * room_;
    double to_go = step;
    for (int misses = 0; misses < 8 && to_go > step / 2;) {
      const std::optional<Trade> trade = best_trade(-to_go);
      misses += trade ? 0 : 1;
      if (!trade) continue;
      make(*trade);
      to_go += trade->area;
    }
  }

  Bench& bench_;
  const Ledger& ledger_;
  Random& random_;
  Load best_;
  Walker walker_;
  std::vector<Walker> unconfirmed_;  // By rising worth.
  double room_ = 0;
  double area_per_worth_ = 1;
  double growth_ = kFirstGrowth;
  int patience_ = kFirstPatience;
};

}  // namespace

double Load::worth() const {
  double sum = 0;
  for (const SharedPattern& sheet : sheets) sum += sheet->worth;
  return sum;
}

Load fill(Bench& bench, Load start, const std::function<bool()>& enough) {
  if (start.sheets.empty() || start.pool.empty()) return start;
  return Filling(bench, std::move(start)).run(enough);
}

}  // namespace snug
