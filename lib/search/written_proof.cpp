#include "search/written_proof.h"

#include "prove/written/by_area.h"
#include "search/search_state.h"
#include "search/threshold_planner.h"
#include "search/verdict.h"

namespace snug {
namespace {

using Clock = std::chrono::steady_clock;
using Outcome = written::Finding::Outcome;

// Of the limits, the first search gets this much. With many copies its layout matters more than the bound.
constexpr double kShareOfSearch = 0.25;
constexpr double kShareOfSearchOfMany = 0.85;
constexpr double kEffortPerNode = 10;
// A written proof seldom takes more times the nodes of the search.
constexpr double kNodesPerPlainNode = 8;
// After a limit or an interrupt, so much may still go to a bound that is better than the area's.
constexpr double kEffortOfGrace = 1e5;
constexpr double kEffortPerQuestion = 2e3;

class Writer {
 public:
  Writer(const Scene& scene, const SearchOptions& options, const SearchResult& found, const written::Sink& sink)
      : scene_(scene),
        limits_(options),
        options_(without_limits(options, found.result)),
        state_(scene, options_),
        found_(found),
        sink_(sink),
        nodes_(found.result.nodes.value_or(0)) {
    if (found.result.layout) state_.whole().incumbent().take(*found.result.layout);
  }

  Result write(const std::vector<written::Share>& shares) {
    sink_("snug-proof 1\n");
    bound_ = written::prove_by_area(scene_.problem(), sink_);
    if (!shares.empty()) {
      prove_piece(shares);
    } else if (!scene_.container().shrinks() || found_.result.status == Status::infeasible) {
      prove_infeasible();
    } else if (state_.best().exists()) {
      prove_bound();
    }
    sink_("end\n");
    const Incumbent& best = state_.best();
    Result result =
        verdict(scene_, best.exists() ? std::optional(best.layout()) : std::nullopt, bound_, options_.accuracy);
    result.nodes = nodes_;
    return result;
  }

 private:
  SearchOptions without_limits(SearchOptions options, const Result& known) {
    options.deadline.reset();
    options.node_limit.reset();
    options.interrupted = [this] { return is_stopped(); };
    options.progress = {};
    if (options.improved && known.layout) {
      options.improved = [tell = options.improved, value = known.layout->size.value](const Layout& layout) {
        if (layout.size.value < value) tell(layout);
      };
    }
    return options;
  }

  bool is_stopped() const {
    return !in_grace_ &&
           ((limits_.node_limit && nodes_ >= *limits_.node_limit) || (limits_.interrupted && limits_.interrupted()) ||
            (limits_.deadline && Clock::now() >= *limits_.deadline));
  }
  double effort() const { return kEffortPerNode * double(nodes_) + kEffortPerQuestion * double(questions_); }
  bool is_open() const { return bound_ < kInfinity && !(state_.best().exists() && bound_ >= state_.goal()); }
  // At which a "no" is the whole answer.
  double final_size() const {
    if (!scene_.container().shrinks()) return 0;
    return state_.best().exists() ? state_.goal() : written::roomy_length(scene_.problem());
  }

  // The incumbent's problem has just the pins and these copies.
  Outcome ask(Incumbent& incumbent, written::Inquiry inquiry, double until) {
    std::vector<size_t> kept = inquiry.counts;
    for (const Placement& pin : scene_.problem().pins) ++kept[pin.part];
    inquiry.threads = options_.threads;
    inquiry.visit = [&](std::uint64_t nodes) {
      nodes_ += nodes;
      if (limits_.progress) limits_.progress({state_.best().value(), bound_, nodes_, 0});
      return !is_stopped() && effort() < until;
    };
    inquiry.offer = [&](Layout layout) {
      for (Placement& placement : layout.placements)
        placement.part -= size_t(std::count(kept.begin(), kept.begin() + ptrdiff_t(placement.part), 0));
      incumbent.offer(incumbent.scene().configuration(layout), {.seed = options_.seed});
      return incumbent.value() <= inquiry.size;
    };
    ++questions_;
    return written::refute(scene_.problem(), inquiry, sink_).outcome;
  }

  Outcome ask_of(const std::vector<size_t>& counts, double size, double until) {
    Incumbent* incumbent = &state_.whole().incumbent();
    if (counts != scene_.problem().free_counts()) {
      std::unique_ptr<Subset>& subset = subsets_[counts];
      if (!subset) subset = state_.make_subset(scene_.problem().with_counts(counts), size);
      incumbent = &subset->subproblem.incumbent();
    }
    return incumbent->value() <= size ? Outcome::fits : ask(*incumbent, {counts, size}, until);
  }

  // Of the fewest of the largest copies that do not fit. The search may know of one that fits nowhere.
  Outcome ask_of_fewest(double size, double until) {
    std::vector<size_t> counts(scene_.problem().parts.size());
    if (found_.misfit) {
      counts[*found_.misfit] = 1;
      return ask_of(counts, size, until);
    }
    const std::vector<Copy> order = scene_.largest_first();
    Outcome outcome = order.empty() ? ask_of(counts, size, until) : Outcome::fits;
    for (copies_ = 0; copies_ < order.size() && (outcome == Outcome::fits || outcome == Outcome::stuck); ++copies_) {
      if (copies_ == kMostCopiesToProve) return Outcome::stuck;
      if (is_stopped()) return Outcome::stopped;
      ++counts[scene_.part_of(order[copies_])];
      outcome = ask_of(counts, size, until);
    }
    return outcome;
  }

  void prove_infeasible() {
    if (is_open() && ask_of_fewest(final_size(), kInfinity) == Outcome::refuted) bound_ = kInfinity;
  }

  // The piece's own result speaks of other cases than its share does, so it can claim no more than both.
  void prove_piece(const std::vector<written::Share>& shares) {
    const Result& plain = found_.result;
    for (Outcome outcome = Outcome::fits; outcome == Outcome::fits && is_open();) {
      const double size = final_size();
      outcome = ask(state_.whole().incumbent(), {scene_.problem().free_counts(), size, shares}, kInfinity);
      if (outcome != Outcome::refuted) continue;
      const double searched = plain.status == Status::infeasible ? kInfinity : plain.bound.value_or(0);
      bound_ = std::max(bound_, std::min(searched, state_.best().exists() ? size : kInfinity));
    }
  }

  // What the search reached is tried at once. If that is not the end, rungs lead up from what is proved.
  void prove_bound() {
    const bool has_limit = limits_.deadline || limits_.node_limit;
    const bool is_final = found_.result.status == Status::optimal;
    const double until = is_final && !has_limit ? kInfinity : kNodesPerPlainNode * effort() + kEffortOfGrace;
    for (Outcome outcome = Outcome::fits; outcome == Outcome::fits;) {
      const double size = std::min(state_.goal(), found_.result.bound.value_or(0) * (is_final ? 1 : 1 - 1e-6));
      if (size <= bound_) break;
      outcome = ask_of_fewest(size, until);
      if (outcome == Outcome::refuted) bound_ = size;
    }
    climb(kInfinity);
    if (!is_open() || !is_stopped() || rungs_ > 0) return;
    in_grace_ = true;
    climb(effort() + kEffortOfGrace);
  }

  void climb(double until) {
    ThresholdPlanner planner;
    while (is_open() && !is_stopped() && effort() < until) {
      const double goal = state_.goal();
      const double near = options_.accuracy * goal / 4;
      const bool is_final = goal < stuck_at_ &&
                            (goal - bound_ < 4 * near || planner.forecast(goal) < planner.patience()) && rungs_ > 0 &&
                            !std::exchange(was_final_, true);
      const double size = is_final ? goal : planner.next(bound_, goal);
      if (!is_final && size - bound_ < near / 4) return;
      const double before = effort();
      const Outcome outcome = ask_of_fewest(size, std::min(until, before + planner.patience()));
      if (outcome == Outcome::refuted) {
        bound_ = size;
        ++rungs_;
        was_final_ = false;
        planner.proved(size, effort() - before, copies_);
      } else if (outcome != Outcome::fits) {
        if (outcome == Outcome::stuck) stuck_at_ = std::min(stuck_at_, size);
        planner.abandoned(size);
      }
    }
  }

  const Scene& scene_;
  const SearchOptions& limits_;
  std::atomic<bool> in_grace_ = false;
  SearchOptions options_;
  SearchState state_;
  const SearchResult& found_;
  const written::Sink& sink_;
  std::atomic<std::uint64_t> nodes_;
  std::map<std::vector<size_t>, std::unique_ptr<Subset>> subsets_;
  size_t copies_ = 0;  // That were last asked about.
  size_t questions_ = 0;
  size_t rungs_ = 0;
  bool was_final_ = false;
  double stuck_at_ = kInfinity;
  double bound_ = 0;
};

}  // namespace

SearchOptions leaving_time_to_write(SearchOptions options, size_t copies) {
  const double share = copies < kManyCopies ? kShareOfSearch : kShareOfSearchOfMany;
  const Clock::time_point now = Clock::now();
  if (options.deadline)
    options.deadline = now + std::chrono::duration_cast<Clock::duration>(share * (*options.deadline - now));
  if (options.node_limit) options.node_limit = static_cast<std::uint64_t>(share * double(*options.node_limit));
  return options;
}

Result prove_in_writing(const Scene& scene, const SearchOptions& options, const SearchResult& found,
                        const std::vector<written::Share>& shares, const written::Sink& sink) {
  return Writer(scene, options, found, sink).write(shares);
}

}  // namespace snug
