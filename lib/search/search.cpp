#include "search/search.h"

#include <utility>

#include "search/climb.h"
#include "search/layout/shelves.h"
#include "search/polish.h"
#include "search/symmetry.h"
#include "search/widths.h"

namespace snug {
namespace {

// Splitting gives up on its count if nearly all that it tries is refuted at once.
constexpr size_t kMostStepsPerHypothesis = 8;
// The pieces of a split share no layouts while they run, so a good one is worth more.
constexpr double kExploringBeforeSplit = 16;

class Search {
 public:
  Search(const Scene& scene, const SearchOptions& options)
      : scene_(scene), options_(options), fixed_(scene.kind() == ContainerKind::fixed), campaign_(scene, options) {}

  SearchResult run() {
    outcome_.misfit = find_misfit(scene_);
    infeasible_ = outcome_.misfit || overfills(scene_);
    if (infeasible_) return conclude();
    find_first_layout();
    if (options_.split > 0) {
      split();
      return conclude();
    }
    if (options_.resumable || !options_.hypotheses.empty()) {
      ask_final_question();
    } else if (fixed_) {
      decide();
    } else {
      climb(campaign_);
    }
    // With few copies, a proof only ends early if the method gave up, and more layouts would not mend that.
    if (!infeasible_ && options_.hypotheses.empty() && scene_.copies() >= kManyCopies) campaign_.explore_to_the_end();
    if (!fixed_ && campaign_.settled() && options_.hypotheses.empty())
      finish(campaign_.whole().incumbent(), options_.seed, [this] { return campaign_.stopped(); });
    if (options_.each_solution && campaign_.best().exists()) list_solutions();
    return conclude();
  }

 private:
  void find_first_layout() {
    Incumbent& best = campaign_.whole().incumbent();
    if (options_.start) best.take(*options_.start);
    if (const std::optional<Configuration> shelves = shelve(scene_)) best.take(*shelves);
    // A piece of a larger search comes with a layout that has had its time.
    if (!options_.hypotheses.empty() && (fixed_ || options_.start) && (fixed_ || best.exists())) return;
    if (options_.start && !campaign_.settled())
      best.offer(scene_.configuration(*options_.start), {.seed = options_.seed});
    campaign_.explore_first(options_.split > 0 ? kExploringBeforeSplit : 1);
  }

  bool refutes(Team& team) {
    const PassResult pass = campaign_.ask(team, {reduced_root(team.scene())}, 0);
    return infeasible_ = pass.is_complete() && !team.incumbent().exists();
  }

  // A fixed container: first each part alone, so that one which cannot fit is named, then more and more together.
  void decide() {
    campaign_.pace_exploring(false);
    const size_t parts = scene_.problem().parts.size();
    for (size_t part = 0; part < parts && scene_.copies() > 1 && !campaign_.over(); ++part) {
      std::vector<size_t> counts(parts);
      counts[part] = 1;
      const std::unique_ptr<Subset> alone = campaign_.make_subset(scene_.problem().with_counts(counts), 0);
      if (alone->team.incumbent().exists() || !refutes(alone->team)) continue;
      outcome_.misfit = part;
      return;
    }
    while (!campaign_.over()) {
      Team* team = campaign_.team_for(0);
      if (team != nullptr && refutes(*team) && scene_.copies() == 1) outcome_.misfit = 0;
      if (team == nullptr || !team->incumbent().exists()) return;
    }
  }

  // Makes the final question the open work. False if it cannot be asked, or needs no asking.
  bool open_final_question() {
    std::vector<Hypothesis>& open = outcome_.open = options_.hypotheses;
    if (scene_.copies() > kMostCopiesToProve) return false;
    if (open.empty()) open.push_back(reduced_root(scene_));
    limit_ = std::ranges::min(open, {}, &Hypothesis::limit).limit;
    if (campaign_.settled() || (!fixed_ && !campaign_.best().exists())) return false;
    campaign_.choose_leading_copies();
    return true;
  }

  // What was refuted was only refuted within the cutoff, so no later search of the rest may claim more.
  void keep_open(PassResult pass) {
    if (!fixed_) limit_ = std::min(limit_, pass.cutoff);
    for (auto* list : {&pass.open, &pass.stuck}) std::ranges::move(*list, std::back_inserter(outcome_.open));
  }

  void close_final_question() {
    for (Hypothesis& hypothesis : outcome_.open) hypothesis.limit = limit_;
    if (!outcome_.open.empty()) return;
    infeasible_ = fixed_ && !campaign_.best().exists();
    if (!fixed_) campaign_.raise_bound(limit_);
  }

  void ask_final_question() {
    if (!open_final_question()) return;
    campaign_.pace_exploring(true);
    keep_open(campaign_.ask(campaign_.whole(), std::exchange(outcome_.open, {}), kInfinity));
    close_final_question();
  }

  // Breadth first.
  void split() {
    if (!open_final_question()) return;
    std::vector<Hypothesis>& open = outcome_.open;
    for (size_t steps = 0; !open.empty() && open.size() < options_.split && !campaign_.over(); ++steps) {
      if (steps > kMostStepsPerHypothesis * options_.split) break;
      std::iter_swap(std::ranges::max_element(open, {}, &Hypothesis::share), open.end() - 1);
      std::vector<Hypothesis> largest{std::move(open.back())};
      open.pop_back();
      keep_open(campaign_.ask(campaign_.whole(), std::move(largest), kInfinity, 0));
    }
    close_final_question();
  }

  void list_solutions() {
    outcome_.listed_all = false;
    if (!campaign_.settled() || campaign_.stopped() || scene_.copies() > kMostCopiesToProve) return;
    std::vector<Hypothesis> roots = options_.hypotheses;
    if (roots.empty()) roots.push_back(reduced_root(scene_));
    const double value = campaign_.best().value();
    outcome_.listed_all = campaign_.list(std::move(roots), value + (value - campaign_.goal()) / 2).is_complete();
  }

  SearchResult conclude() {
    Result& result = outcome_.result;
    const Incumbent& best = campaign_.best();
    result.nodes = campaign_.nodes();
    if (best.exists()) {
      result.layout = best.layout();
      result.status = !fixed_ && campaign_.settled() ? Status::optimal : Status::feasible;
      outcome_.misfit.reset();
      if (campaign_.settled()) outcome_.open.clear();
    } else {
      result.status = infeasible_ ? Status::infeasible : Status::unknown;
    }
    if (!fixed_ && result.status != Status::infeasible) result.bound = std::min(campaign_.bound(), best.value());
    return std::move(outcome_);
  }

  const Scene& scene_;
  const SearchOptions& options_;
  const bool fixed_;
  Campaign campaign_;
  SearchResult outcome_;
  double limit_ = kInfinity;  // Of the final question.
  bool infeasible_ = false;
};

}  // namespace

SearchResult search(const Scene& scene, const SearchOptions& options) { return Search(scene, options).run(); }

}  // namespace snug
