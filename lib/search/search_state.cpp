#include "search/search_state.h"

#include "model/threads.h"
#include "nest/shelves.h"
#include "nest/tactics/shaker.h"
#include "prove/symmetry.h"
#include "prove/widths.h"

namespace snug {
namespace {

using Clock = std::chrono::steady_clock;

// The first search for layouts grows with the number of copies, as the proof does.
constexpr double kFirstExploring = 400;
constexpr double kExploringPerCopy = 3.6;
constexpr double kLongestFirstExploring = 2e5;
// With so few, making the first tables takes about as long, so the second thread does that meanwhile.
constexpr size_t kMostCopiesToPrepare = 3;
constexpr size_t kMostVerticesToPrepare = 250;
constexpr double kPreparing = 1500;  // Its effort.
constexpr double kFirstExploringOfSubset = 0.3;
constexpr double kFirstProvingOfSubset = 0.5;
// Beside a proof, it gets this many times the proof's effort.
constexpr double kExploringInReach = 0.08;
constexpr double kLeastExploringInReach = 0.02;
constexpr double kMostExploringInReach = 1;
constexpr double kExploringOutOfReach = 0.4;
// Where the best layout is hard to find too, and the proof has been tried for long enough to be sure.
constexpr double kExploringWithoutHope = 4;
constexpr double kProvingWithHope = 5e6;
constexpr double kExploringOfMany = 40;
// One attempt can take longer than a short proof, so none is made until this much is due.
constexpr double kLeastExploring = 2000;
// Where no proof runs, a node limit counts this much exploring as a node.
constexpr double kEffortPerNode = 20;
// A share of the area of all copies.
constexpr double kSmallRest = 0.15;

double area_of(const Scene& scene) {
  double area = 0;
  for (const Copy copy : scene.each_copy()) area += scene.form(copy).area;
  return area;
}

// A fixed container mostly needs no proof, and listed angles no tables. Intricate parts' tables could outlast a limit.
bool is_worth_preparing(const Scene& scene) {
  const auto suits = [](const Part& part) {
    return !part.angles.is_listed() && vertex_count(part.shape) <= kMostVerticesToPrepare;
  };
  return scene.container().shrinks() && scene.copies() > 1 && scene.copies() <= kMostCopiesToPrepare &&
         std::ranges::all_of(scene.problem().parts, suits);
}

double first_exploring(const Scene& scene) {
  return std::min(kLongestFirstExploring,
                  kFirstExploring * std::pow(kExploringPerCopy, static_cast<double>(scene.copies()) - 1));
}

}  // namespace

double open_share(const std::vector<Hypothesis>& open) {
  double share = 0;
  for (const Hypothesis& hypothesis : open) share += hypothesis.share;
  return share;
}

SearchState::SearchState(const Scene& scene, const SearchOptions& options)
    : options_(options),
      whole_(
          scene, options, [this] { return listing_ ? stopped() : over(); }, options.improved),
      bound_(std::max(options.known_bound, plain_bound(scene))),
      accounts_(options.threads) {}

bool SearchState::stopped() const {
  return aborted_ || (options_.node_limit && nodes_ >= *options_.node_limit) || options_.is_over();
}

void SearchState::tell() {
  const std::unique_lock lock(telling_, std::try_to_lock);
  if (lock && options_.progress) options_.progress({best().value(), bound_, nodes_, share_});
}

void SearchState::explore(Subproblem& subproblem, double effort, const std::function<bool()>& enough, bool prepares) {
  const auto tell_and_look = [&] {
    tell();
    return enough();
  };
  const double each = effort / static_cast<double>(options_.threads);
  const auto work = [&](size_t thread) {
    const bool is_preparing = prepares && thread == 1;
    if (is_preparing) subproblem.prepare_proof();
    subproblem.explore(thread, each - (is_preparing ? kPreparing : 0), tell_and_look);
  };
  on_threads(options_.threads, work, [&] { aborted_ = true; });
}

void SearchState::explore_first(double times) {
  const bool prepares = times == 1 && is_worth_preparing(scene()) && !over();
  explore(
      whole_, times * options_.first_exploring * first_exploring(scene()), [] { return false; }, prepares);
}

void SearchState::explore_to_the_end() {
  const double nodes_left =
      options_.node_limit ? static_cast<double>(*options_.node_limit) - static_cast<double>(nodes_) : kInfinity;
  explore(whole_, whole_.explored(0) * static_cast<double>(options_.threads) + kEffortPerNode * nodes_left,
          [] { return false; });
}

void SearchState::pace_exploring(bool proof_in_reach) {
  proof_in_reach_ = proof_in_reach;
  const bool is_hopeless = scene().copies() > kFewCopies && effort_proving() > kProvingWithHope;
  exploring_ = scene().copies() >= kManyCopies ? kExploringOfMany
               : proof_in_reach                ? kExploringInReach
               : is_hopeless                   ? kExploringWithoutHope
                                               : kExploringOutOfReach;
}

void SearchState::hasten_exploring(double to_go, double slice) {
  if (scene().copies() >= kManyCopies) return;
  double due = kExploringInReach * (effort_proving_ + to_go) - kLeastExploringInReach * to_go;
  for (const Account& account : accounts_) due -= account.earned;
  exploring_ = std::clamp(due / slice, kLeastExploringInReach, kMostExploringInReach);
}

std::unique_ptr<Subset> SearchState::make_subset(Problem problem, double threshold) {
  auto subset = std::make_unique<Subset>(std::move(problem), options_, [this] { return stopped(); });
  Incumbent& incumbent = subset->subproblem.incumbent();
  if (const std::optional<Configuration> shelves = shelve(subset->scene)) incumbent.take(*shelves);
  explore(subset->subproblem, kFirstExploringOfSubset * options_.first_exploring * first_exploring(subset->scene),
          [&] { return incumbent.value() <= threshold; });
  return subset;
}

Subproblem* SearchState::subproblem_for(double threshold) {
  for (size_t copies = 1; copies < scene().copies(); ++copies) {
    if (copies > kMostCopiesToProve) return nullptr;
    std::unique_ptr<Subset>& subset = subsets_[copies];
    if (!subset && stopped()) return nullptr;
    if (!subset) subset = make_subset(largest_copies(scene(), copies), threshold);
    if (subset->subproblem.incumbent().value() > threshold) subset->subproblem.borrow(best());
    if (subset->subproblem.incumbent().value() > threshold) return &subset->subproblem;
  }
  return scene().copies() <= kMostCopiesToProve ? &whole_ : nullptr;
}

void SearchState::extend_subsets() {
  for (const auto& [copies, subset] : subsets_) {
    if (!subset || copies > kFewCopies || area_of(subset->scene) < (1 - kSmallRest) * area_of(scene())) continue;
    const Incumbent& some = subset->subproblem.incumbent();
    if (some.value() >= std::min(subset->extended, goal()) || over()) continue;
    subset->extended = some.value();
    whole_.extend(some);
  }
}

// If the leading copies do fit, the search tiles all of their layouts finely. Exploring can miss those, so a proof gets
// a short try at them as well.
bool SearchState::choose_leading_copies() {
  const auto threshold = [this] { return scene().container().shrinks() ? goal() : 0; };
  Subproblem* tried = nullptr;
  for (Subproblem* next = subproblem_for(threshold()); next != nullptr && next != tried;
       next = subproblem_for(threshold())) {
    tried = next;
    if (tried != &whole_)
      ask(*tried, {reduced_root(tried->scene())}, threshold(), kFirstProvingOfSubset * first_exploring(tried->scene()));
  }
  if (tried != nullptr) leading_copies_ = tried->scene().copies();
  return leading_copies_ < scene().copies();
}

void SearchState::count(Subproblem& explored, size_t thread, std::uint64_t nodes, double effort, double closed) {
  nodes_ += nodes;
  share_ += closed;
  if (thread == 0) tell();
  double& owed = accounts_[thread].owed;
  // A few large copies that decide the answer get no more for having many small ones beside them.
  const bool is_few_of_many = &explored != &whole_ && scene().copies() >= kManyCopies;
  const double earned = (is_few_of_many ? kExploringInReach : exploring_) * effort;
  owed += earned;
  accounts_[thread].earned += earned;
  if (owed < kLeastExploring || listing_) return;
  const double before = explored.explored(thread);
  explored.explore(thread, before + owed, [&] {
    tell();
    return false;
  });
  owed -= explored.explored(thread) - before;
}

TreeOutcome SearchState::ask(Subproblem& subproblem, std::vector<Hypothesis> hypotheses, double threshold,
                             double slice) {
  share_ = 1 - open_share(hypotheses);
  const bool is_subset = &subproblem != &whole_;
  // A layout below the goal holds one of the subset, which is easier to find.
  const bool is_final = proof_in_reach_ && threshold >= goal();
  Subproblem& explored = is_final && subproblem.scene().copies() <= kFewCopies ? subproblem : whole_;
  std::atomic<double> spent = 0;
  const auto report = [&](size_t thread, std::uint64_t nodes, double effort, double closed) {
    count(explored, thread, nodes, effort, closed);
    return (spent += effort) < slice;
  };
  const auto stop = [&] {
    return listing_ ? stopped() : over() || (is_subset && subproblem.incumbent().value() <= threshold);
  };
  const std::span methods = subproblem.methods();
  // A subset's own best layout must not lower the cutoff: the question is whether it fits at all.
  TreeSearch setup{subproblem.incumbent(),
                   methods.first(slice > 0 ? methods.size() : 1),
                   threshold,
                   is_subset ? 0 : options_.accuracy,
                   report,
                   stop};
  if (!listing_) setup.leading_copies = leading_copies_;
  if (listing_) {
    setup.solution = [&](const Layout& layout) {
      const std::scoped_lock lock(telling_);
      options_.each_solution(layout);
    };
  }
  const Clock::time_point start = Clock::now();
  TreeOutcome result = search_trees(setup, std::move(hypotheses));
  seconds_proving_ += std::chrono::duration<double>(Clock::now() - start).count();
  effort_proving_ += result.effort;
  return result;
}

TreeOutcome SearchState::list(std::vector<Hypothesis> hypotheses, double threshold) {
  listing_ = true;
  TreeOutcome result = ask(whole_, std::move(hypotheses), threshold);
  listing_ = false;
  return result;
}

double SearchState::effort_left() const {
  if (!options_.deadline || effort_proving_ == 0) return kInfinity;
  return std::chrono::duration<double>(*options_.deadline - Clock::now()).count() * effort_proving_ / seconds_proving_;
}

}  // namespace snug
