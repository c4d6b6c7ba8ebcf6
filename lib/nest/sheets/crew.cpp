#include "nest/sheets/crew.h"

#include <atomic>

#include "model/threads.h"

namespace snug {
namespace {

// While threads fill one sheet, they all go on from the best so often.
constexpr int kRounds = 3;
constexpr double kShareOfShortening = 0.25;
constexpr double kShareOfChangingStock = 0.6;

}  // namespace

Crew::Crew(const Ledger& ledger, const BoxPacker& packer, Order order, size_t threads, std::uint64_t seed,
           const std::function<bool()>& stop)
    : ledger_(ledger), packer_(packer), workshop_(ledger, std::move(order)) {
  while (benches_.size() < threads) benches_.emplace_back(workshop_, Random(seed).bits() + benches_.size(), stop);
}

Load Crew::fill_together(Load load, double until, const std::function<double()>& clock) {
  for (int rounds = benches_.size() > 1 ? kRounds : 1; rounds > 0 && !load.pool.empty(); --rounds) {
    const double end = clock() + (until - clock()) / rounds;
    std::vector<Load> loads(benches_.size(), load);
    std::atomic<bool> over = false;
    const auto work = [&](size_t thread) {
      // The clock may be the first thread's own effort.
      loads[thread] =
          fill(benches_[thread], load, [&] { return over || (thread == 0 && clock() >= end && (over = true)); });
      over = true;
    };
    on_threads(benches_.size(), work, [&] { over = true; });
    load = std::ranges::max(loads, {}, &Load::worth);
  }
  return load;
}

Draft Crew::deal_anew(double span, const std::function<double()>& clock) {
  const double end = clock() + span;
  return deal(ledger_, packer_, ledger_.empty_draft(), [&](Load load, double share) {
    return fill_together(std::move(load), clock() + share * (end - clock()), clock);
  });
}

std::optional<Draft> Crew::rework(size_t thread, const Board& board, bool may_save, double effort) {
  Reworker reworker(benches_[thread], packer_);
  Random& random = benches_[thread].random();
  const auto lightest = board.lightest();
  const bool is_short = lightest->standing.left > 0 && !ledger_.order().partial;
  if (!is_short && (!may_save || random.chance(kShareOfShortening)))
    return reworker.shorten((random.chance(0.7) ? board.shortest() : lightest)->draft, effort);
  Draft draft = lightest->draft;
  if (lightest->standing.left > 0 && (is_short || random.chance(0.8)))
    return reworker.place_more(std::move(draft), effort);
  if (ledger_.order().stock.size() > 1 && random.chance(kShareOfChangingStock))
    return reworker.change_stock(std::move(draft), effort);
  return reworker.drain(std::move(draft), effort);
}

}  // namespace snug
