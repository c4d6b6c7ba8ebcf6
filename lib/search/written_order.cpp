#include "search/written_order.h"

#include <map>

#include "prove/stock/stock_prover.h"
#include "prove/written/by_area.h"
#include "prove/written/refutation.h"

namespace snug {
namespace {

// Each round gives each open question so many nodes of the plain search.
constexpr std::uint64_t kNodesByRound[] = {1'000, 10'000, 100'000};
constexpr std::uint64_t kWrittenNodesPerNode = 20;
constexpr std::uint64_t kMostNodes = 5'000'000;
// What a bound may lose to the rounding of costs.
constexpr double kCostNoise = 1e-9;

class ConflictWriter {
 public:
  ConflictWriter(const Order& order, const SearchOptions& options, const OrderResult& found, const written::Sink& sink)
      : order_(order), limits_(options), found_(found), sink_(sink), blanks_(order.blanks()) {}

  double prove() {
    StockProver prover(order_, written::checkable_areas(order_));
    const Refuter refutes = [this](size_t blank, const std::vector<size_t>& copies) {
      const auto [entry, is_new] = answers_.try_emplace({blank, copies}, Status::unknown);
      if (is_new && is_seen_to_fit(blank, copies)) entry->second = Status::feasible;
      if (entry->second == Status::unknown && !is_stopped()) entry->second = ask(blank, copies);
      return entry->second == Status::infeasible;
    };
    const auto falls_short = [&] { return prover.least_cost(0) < found_.bound * (1 - kCostNoise) && !is_stopped(); };
    for (const std::uint64_t nodes : kNodesByRound) {
      allowed_ = nodes;
      if (falls_short()) prover.find_misfits(refutes);
      if (falls_short()) prover.find_conflicts(refutes, 0);
    }
    return written::prove_by_measure(order_, prover.best_measure(), sink_);
  }

 private:
  bool is_stopped() const {
    return nodes_ >= limits_.node_limit.value_or(kMostNodes) || (limits_.interrupted && limits_.interrupted()) ||
           (limits_.deadline && std::chrono::steady_clock::now() >= *limits_.deadline);
  }

  bool is_seen_to_fit(size_t blank, const std::vector<size_t>& copies) const {
    if (!found_.batch || blanks_[blank].has_pins()) return false;
    return std::ranges::any_of(found_.batch->sheets, [&](const Sheet& sheet) {
      return sheet.stock == blank && std::ranges::all_of(copies, [&](size_t part) {
               return std::ranges::count(sheet.placements, part, &Placement::part) >= std::ranges::count(copies, part);
             });
    });
  }

  // Only what the plain search refutes is asked again in writing.
  Status ask(size_t blank, const std::vector<size_t>& copies) {
    const Sheet& sheet = blanks_[blank].sheet;
    Problem problem{order_.parts,
                    {ContainerKind::fixed, order_.stock[sheet.stock].shape},
                    order_.gap,
                    order_.tolerance_factor,
                    sheet.placements};
    written::Inquiry inquiry{.counts = std::vector<size_t>(order_.parts.size()), .threads = limits_.threads};
    for (const size_t part : copies) ++inquiry.counts[part];
    SearchOptions options = limits_;
    options.node_limit = allowed_;
    const Result plain = search(Scene(problem.with_counts(inquiry.counts)), options).result;
    nodes_ += plain.nodes.value_or(0);
    if (plain.status != Status::infeasible) return plain.status;

    const std::uint64_t until = nodes_ + kWrittenNodesPerNode * allowed_;
    inquiry.visit = [&](std::uint64_t nodes) { return (nodes_ += nodes) < until && !is_stopped(); };
    written::Text text;
    text.line("sheet", blank, copies);
    sink_(text.all());
    const bool is_refuted = written::refute(problem, inquiry, sink_).outcome == written::Finding::Outcome::refuted;
    return is_refuted ? Status::infeasible : Status::unknown;
  }

  const Order& order_;
  const SearchOptions& limits_;
  const OrderResult& found_;
  const written::Sink& sink_;
  std::vector<Blank> blanks_;
  std::map<std::pair<size_t, std::vector<size_t>>, Status> answers_;
  std::uint64_t allowed_ = 0;
  std::atomic<std::uint64_t> nodes_ = 0;
};

}  // namespace

OrderResult prove_in_writing(const Order& order, const SearchOptions& options, OrderResult found,
                             const written::Sink& sink) {
  sink("snug-proof 1\n");
  const double bound = ConflictWriter(order, options, found, sink).prove();
  sink("end\n");
  found.bound = bound;
  if (found.batch) {
    const double value = cost(order, *found.batch);
    found.bound = std::min(bound, value);
    found.status = bound >= value * (1 - kCostNoise) ? Status::optimal : Status::feasible;
  } else {
    found.status = bound == kInfinity ? Status::infeasible : Status::unknown;
  }
  return found;
}

}  // namespace snug
