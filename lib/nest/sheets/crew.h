// The threads that look for batches in one workshop, and the board that they share.
#pragma once

#include "nest/sheets/reworking.h"

namespace snug {

class Crew {
 public:
  Crew(const Ledger& ledger, const BoxPacker& packer, Order order, size_t threads, std::uint64_t seed,
       const std::function<bool()>& stop);

  // Deals the whole order anew, on all threads, while `clock` moves on by `span`.
  Draft deal_anew(double span, const std::function<double()>& clock);
  // One step from a draft of the board. `may_save` says that less cost, or less left, is not ruled out.
  std::optional<Draft> rework(size_t thread, const Board& board, bool may_save, double effort);
  Bench& bench(size_t thread) { return benches_[thread]; }

 private:
  Load fill_together(Load load, double until, const std::function<double()>& clock);

  const Ledger& ledger_;
  const BoxPacker& packer_;
  Workshop workshop_;
  std::deque<Bench> benches_;
};

}  // namespace snug
