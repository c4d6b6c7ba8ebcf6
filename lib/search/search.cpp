#include "search/search.h"

#include <utility>

#include "model/audit.h"
#include "nest/polish.h"
#include "nest/shelves.h"
#include "prove/symmetry.h"
#include "prove/widths.h"
#include "search/minimise.h"

namespace snug {
namespace {

// Splitting gives up on its count if nearly all that it tries is refuted at once.
constexpr size_t kMostStepsPerHypothesis = 8;
// The pieces of a split share no layouts while they run, so a good one is worth more.
constexpr double kExploringBeforeSplit = 16;
// Many pieces are done with less effort than it takes to choose the leading copies.
constexpr double kTrialEffort = 1.5e4;

class Search {
 public:
  Search(const Scene& scene, const SearchOptions& options)
      : scene_(scene), options_(options), fixed_(!scene.container().shrinks()), state_(scene, options) {}

  SearchResult run() {
    if (scene_.copies() == 0) {
      state_.whole().incumbent().take(scene_.layout({}));
      return conclude();
    }
    outcome_.misfit = find_misfit(scene_);
    infeasible_ = outcome_.misfit || overfills(scene_);
    if (infeasible_) return conclude();
    find_first_layout();
    if (options_.split > 0) {
      split();
      return conclude();
    }
    prove();
    if (!infeasible_ && options_.hypotheses.empty()) improve_layout();
    if (options_.each_solution && state_.best().exists()) list_solutions();
    return conclude();
  }

 private:
  void prove() {
    if (options_.resumable || !options_.hypotheses.empty()) return ask_final_question();
    fixed_ ? decide() : minimise(state_);
  }

  void improve_layout() {
    // With few copies, a proof only ends early if the method gave up, and more layouts would not mend that.
    if (scene_.copies() >= kManyCopies) state_.explore_to_the_end();
    if (!fixed_ && state_.settled())
      finish(state_.whole().incumbent(), options_.seed, [this] { return state_.stopped(); });
  }

  void find_first_layout() {
    Incumbent& best = state_.whole().incumbent();
    if (options_.start) best.take(*options_.start);
    if (const std::optional<Configuration> shelves = shelve(scene_)) best.take(*shelves);
    // A piece of a larger search comes with a layout that has had its time.
    if (!options_.hypotheses.empty() && (fixed_ || options_.start) && (fixed_ || best.exists())) return;
    if (options_.start && !state_.settled()) best.offer(scene_.configuration(*options_.start), {.seed = options_.seed});
    state_.explore_first(options_.split > 0 ? kExploringBeforeSplit : 1);
  }

  bool refutes(Subproblem& subproblem) {
    const TreeOutcome outcome = state_.ask(subproblem, {reduced_root(subproblem.scene())}, 0);
    return infeasible_ = outcome.is_complete() && !subproblem.incumbent().exists();
  }

  // A fixed container: first each part alone, so that one which cannot fit is named, then more and more together.
  void decide() {
    state_.pace_exploring(false);
    const size_t parts = scene_.problem().parts.size();
    for (size_t part = 0; part < parts && scene_.copies() > 1 && !state_.over(); ++part) {
      if (scene_.copies_of(part) == 0) continue;
      std::vector<size_t> counts(parts);
      counts[part] = 1;
      const std::unique_ptr<Subset> alone = state_.make_subset(scene_.problem().with_counts(counts), 0);
      if (alone->subproblem.incumbent().exists() || !refutes(alone->subproblem)) continue;
      outcome_.misfit = part;
      return;
    }
    while (!state_.over()) {
      Subproblem* subproblem = state_.subproblem_for(0);
      if (subproblem != nullptr && refutes(*subproblem) && scene_.copies() == 1)
        outcome_.misfit = scene_.part_of(Copy(0));
      if (subproblem == nullptr || !subproblem->incumbent().exists()) return;
    }
  }

  // Makes the final question the open work. False if it cannot be asked, or needs no asking.
  bool open_final_question() {
    std::vector<Hypothesis>& open = outcome_.open = options_.hypotheses;
    if (scene_.copies() > kMostCopiesToProve) return false;
    if (open.empty()) open.push_back(reduced_root(scene_));
    limit_ = std::ranges::min(open, {}, &Hypothesis::limit).limit;
    return !state_.settled() && (fixed_ || state_.best().exists());
  }

  // What was refuted was only refuted within the cutoff, so no later search of the rest may claim more.
  void keep_open(TreeOutcome outcome) {
    if (!fixed_) limit_ = std::min(limit_, outcome.cutoff);
    for (auto* list : {&outcome.open, &outcome.stuck}) std::ranges::move(*list, std::back_inserter(outcome_.open));
  }

  void close_final_question() {
    for (Hypothesis& hypothesis : outcome_.open) hypothesis.limit = limit_;
    if (!outcome_.open.empty()) return;
    infeasible_ = fixed_ && !state_.best().exists();
    if (!fixed_) state_.raise_bound(limit_);
  }

  void ask_final_question() {
    if (!open_final_question()) return;
    state_.pace_exploring(true);
    TreeOutcome trial = state_.ask(state_.whole(), outcome_.open, kInfinity, kTrialEffort);
    const bool goes_on = !trial.open.empty() && !state_.over();
    // If only some copies lead, the trial has split the others in vain.
    if (!goes_on || !state_.choose_leading_copies()) {
      outcome_.open.clear();
      keep_open(std::move(trial));
    }
    if (goes_on) keep_open(state_.ask(state_.whole(), std::exchange(outcome_.open, {}), kInfinity));
    close_final_question();
  }

  // Breadth first.
  void split() {
    if (!open_final_question()) return;
    state_.choose_leading_copies();
    std::vector<Hypothesis>& open = outcome_.open;
    for (size_t steps = 0; !open.empty() && open.size() < options_.split && !state_.over(); ++steps) {
      if (steps > kMostStepsPerHypothesis * options_.split) break;
      std::iter_swap(std::ranges::max_element(open, {}, &Hypothesis::share), open.end() - 1);
      std::vector<Hypothesis> largest{std::move(open.back())};
      open.pop_back();
      keep_open(state_.ask(state_.whole(), std::move(largest), kInfinity, 0));
    }
    close_final_question();
  }

  void list_solutions() {
    outcome_.listed_all = false;
    if (!state_.settled() || state_.stopped() || scene_.copies() > kMostCopiesToProve) return;
    std::vector<Hypothesis> roots = options_.hypotheses;
    if (roots.empty()) roots.push_back(reduced_root(scene_));
    const double value = state_.best().value();
    outcome_.listed_all = state_.list(std::move(roots), value + (value - state_.goal()) / 2).is_complete();
  }

  SearchResult conclude() {
    state_.whole().gather();
    const Incumbent& best = state_.best();
    // Within given hypotheses there may well be no layout as good as the best.
    audit("the bound lies below the best layout", [&] {
      return !options_.hypotheses.empty() || !best.exists() ||
             (!infeasible_ && state_.bound() <= best.value() * (1 + 1e-5));
    });
    outcome_.result = verdict(scene_, best.exists() ? std::optional(best.layout()) : std::nullopt,
                              infeasible_ ? kInfinity : state_.bound(), options_.accuracy);
    outcome_.result.nodes = state_.nodes();
    if (best.exists()) outcome_.misfit.reset();
    if (state_.settled()) outcome_.open.clear();
    return std::move(outcome_);
  }

  const Scene& scene_;
  const SearchOptions& options_;
  const bool fixed_;
  SearchState state_;
  SearchResult outcome_;
  double limit_ = kInfinity;  // Of the final question.
  bool infeasible_ = false;
};

}  // namespace

SearchResult search(const Scene& scene, const SearchOptions& options) { return Search(scene, options).run(); }

}  // namespace snug
