#include "search/search.h"

#include <map>
#include <utility>

#include "search/knob.h"
#include "search/ladder.h"
#include "search/layout/shelves.h"
#include "search/pass.h"
#include "search/symmetry.h"
#include "search/team.h"
#include "search/widths.h"

namespace snug {
namespace {

using Clock = std::chrono::steady_clock;

// Efforts are in computed microseconds. A search for layouts comes first, and grows with the number of copies.
const double kFirstExploring = knob("EXPLORE", 1000);
constexpr double kLongestFirstExploring = 3e5;
// Then it runs beside the proof, for this many times the proof's effort.
const double kExploringInReach = knob("SHARE", 0.08);
constexpr double kExploringOutOfReach = 0.3;
constexpr double kExploringOfMany = 12;
constexpr size_t kManyCopies = 13;
// A proof is out of reach if it would take an hour, or longer than the limit.
constexpr double kReach = 3.6e9;
// Where no proof runs, a node limit counts this much exploring as a node.
constexpr double kEffortPerNode = 20;

// Splitting gives up on its count if nearly all that it tries is refuted at once.
constexpr size_t kMostStepsPerHypothesis = 8;
// The pieces of a split share no layouts while they run, so a good one is worth more.
constexpr double kExploringBeforeSplit = 8;

double first_exploring(size_t copies) {
  return std::min(kLongestFirstExploring, kFirstExploring * std::pow(3.0, static_cast<double>(copies) - 1));
}

class Search {
 public:
  Search(const Scene& scene, const SearchOptions& options)
      : scene_(scene),
        options_(options),
        fixed_(scene.kind() == ContainerKind::fixed),
        stop_([this] { return stopped(); }),
        whole_(
            scene, options, [this] { return stopped() || (!listing_ && settled()); }, options.improved),
        bound_(std::max(options.known_bound, plain_bound(scene))),
        proving_(options.threads) {}

  SearchResult run() {
    outcome_.misfit = find_misfit(scene_);
    infeasible_ = outcome_.misfit || overfills(scene_);
    if (!infeasible_) {
      find_first_layout();
      if (options_.split > 0) {
        split();
        return conclude();
      }
      if (options_.resumable || !options_.hypotheses.empty()) {
        ask_directly();
      } else if (fixed_) {
        decide();
      } else {
        climb();
      }
      if (!infeasible_ && options_.hypotheses.empty()) explore_to_the_end();
      if (options_.each_solution && whole_.incumbent().exists()) list_solutions();
    }
    return conclude();
  }

 private:
  struct Subset {
    Subset(Problem problem, const SearchOptions& options, const std::function<bool()>& stop)
        : scene(std::move(problem)), team(scene, options, stop) {}
    Scene scene;
    Team team;
  };

  bool stopped() const {
    return aborted_ || (options_.node_limit && nodes_ >= *options_.node_limit) ||
           (options_.interrupted && options_.interrupted()) ||
           (options_.deadline && Clock::now() >= *options_.deadline);
  }
  double goal() const { return bound_needed(scene_, whole_.incumbent().value(), options_.accuracy); }
  bool settled() const { return whole_.incumbent().exists() && bound_ >= goal(); }

  void tell() {
    const std::unique_lock lock(telling_, std::try_to_lock);
    if (lock && options_.progress) options_.progress({whole_.incumbent().value(), bound_, nodes_, share_});
  }

  void explore_on_all_threads(Team& team, double effort, const std::function<bool()>& enough) {
    const auto told_enough = [&] {
      tell();
      return enough();
    };
    const double each = effort / static_cast<double>(options_.threads);
    on_threads(
        options_.threads, [&](size_t thread) { team.explore(thread, each, told_enough); }, [&] { aborted_ = true; });
  }

  void find_first_layout() {
    Incumbent& incumbent = whole_.incumbent();
    if (options_.start) incumbent.take(*options_.start);
    if (const std::optional<Configuration> shelves = shelve(scene_)) incumbent.take(*shelves);
    if (options_.start && !settled()) incumbent.offer(scene_.configuration(*options_.start), options_.seed);
    // A piece of a larger search comes with a layout that has had its time.
    if (!options_.hypotheses.empty() && (fixed_ || options_.start)) return;
    const double effort = first_exploring(scene_.copies()) * (options_.split > 0 ? kExploringBeforeSplit : 1);
    explore_on_all_threads(whole_, effort, [] { return false; });
  }

  // The team of a sub-problem, with a short search for a layout within the threshold behind it.
  std::unique_ptr<Subset> make_subset(Problem problem, double threshold) {
    auto subset = std::make_unique<Subset>(std::move(problem), options_, stop_);
    if (const std::optional<Configuration> shelves = shelve(subset->scene)) subset->team.incumbent().take(*shelves);
    explore_on_all_threads(subset->team, first_exploring(subset->scene.copies()) / 4,
                           [&] { return subset->team.incumbent().value() <= threshold; });
    return subset;
  }

  // The fewest of the largest copies that are not known to fit within the threshold. Null if those are too many.
  Team* team_for(double threshold) {
    for (size_t copies = 1; copies < scene_.copies(); ++copies) {
      if (copies > kMostCopiesToProve) return nullptr;
      std::unique_ptr<Subset>& subset = subsets_[copies];
      if (!subset) subset = make_subset(largest_copies(scene_, copies), threshold);
      if (subset->team.incumbent().value() > threshold) return &subset->team;
    }
    return scene_.copies() <= kMostCopiesToProve ? &whole_ : nullptr;
  }

  // A pass over a subset ends as soon as the subset is seen to fit.
  PassResult ask(Team& team, std::vector<Hypothesis> hypotheses, Ladder::Rung rung) {
    share_ = 1;
    for (const Hypothesis& hypothesis : hypotheses) share_ = share_ - hypothesis.share;
    std::atomic<double> spent = 0;
    const auto moot = [&] {
      return !listing_ && (settled() || (&team != &whole_ && team.incumbent().value() <= rung.threshold));
    };
    const auto report = [&](size_t thread, std::uint64_t nodes, double effort, double closed) {
      nodes_ += nodes;
      share_ += closed;
      proving_[thread].owed += exploring_ * effort;
      if (proving_[thread].owed > 0 && !listing_) {
        const double before = whole_.explored(thread);
        whole_.explore(thread, before + proving_[thread].owed, [] { return false; });
        proving_[thread].owed -= whole_.explored(thread) - before;
      }
      if (thread == 0) tell();
      return (spent += effort) < rung.patience;
    };
    const std::span methods = team.methods();
    // A subset's own best layout must not lower the cutoff: the question is whether it fits at all.
    PassSetup setup{team.incumbent(), methods.first(rung.patience > 0 ? methods.size() : 1),
                    rung.threshold,   &team == &whole_ ? options_.accuracy : 0,
                    report,           [&] { return stopped() || moot(); }};
    if (listing_) setup.solution = [&](const Layout& layout) { list(layout); };
    const Clock::time_point start = Clock::now();
    PassResult result = run_pass(setup, std::move(hypotheses));
    seconds_proving_ += std::chrono::duration<double>(Clock::now() - start).count();
    effort_proving_ += result.effort;
    if (knob("V", 0) > 0)
      fprintf(stderr, "pass m=%zu T=%.6g ub=%.6g effort=%.3g t=%.3f nodes=%lu open=%zu stuck=%zu\n",
              team.scene().copies(), rung.threshold, whole_.incumbent().value(), result.effort / 1e6,
              std::chrono::duration<double>(Clock::now() - start).count(), nodes_.load(), result.open.size(),
              result.stuck.size());
    return result;
  }

  PassResult ask_root(Team& team, Ladder::Rung rung) { return ask(team, {reduced_root(team.scene())}, rung); }

  double effort_left() const {
    if (!options_.deadline || seconds_proving_ == 0) return kInfinity;
    return std::chrono::duration<double>(*options_.deadline - Clock::now()).count() * effort_proving_ /
           seconds_proving_;
  }

  void set_exploring(bool in_reach) {
    exploring_ = scene_.copies() >= kManyCopies ? kExploringOfMany
                 : in_reach                     ? kExploringInReach
                                                : kExploringOutOfReach;
  }

  void climb() {
    Ladder ladder;
    while (whole_.incumbent().exists() && !settled() && !stopped()) {
      const double value = whole_.incumbent().value();
      const Ladder::Rung rung = ladder.next(bound_, goal(), effort_left());
      set_exploring(ladder.forecast(goal()) < std::min(kReach, effort_left()));
      Team* team = team_for(rung.threshold);
      if (team == nullptr) return;
      const PassResult pass = ask_root(*team, rung);
      if (team != &whole_ && team->incumbent().value() <= rung.threshold) continue;
      if (pass.is_complete()) {
        bound_ = std::max(bound_.load(), pass.cutoff);
        ladder.climbed(pass.cutoff, pass.effort);
      } else if (pass.stuck.empty() || rung.threshold > bound_ * (1 + options_.accuracy / 4)) {
        ladder.fell(bound_, rung.threshold, pass.effort);
      } else if (whole_.incumbent().value() == value) {
        hopeless_ = true;
        return;
      }
    }
  }

  // A fixed container: first each part alone, so that one which cannot fit is named, then more and more together.
  void decide() {
    set_exploring(false);
    const size_t parts = scene_.problem().parts.size();
    for (size_t part = 0; part < parts && scene_.copies() > 1 && !settled() && !stopped(); ++part) {
      std::vector<size_t> counts(parts);
      counts[part] = 1;
      const std::unique_ptr<Subset> alone = make_subset(scene_.problem().with_counts(counts), 0);
      if (alone->team.incumbent().exists() || !refutes(alone->team)) continue;
      outcome_.misfit = part;
      return;
    }
    while (!settled() && !stopped()) {
      Team* team = team_for(0);
      if (team == nullptr) return;
      if (refutes(*team) && scene_.copies() == 1) outcome_.misfit = 0;
      hopeless_ = !team->incumbent().exists();
      if (hopeless_) return;
    }
  }

  bool refutes(Team& team) { return infeasible_ = ask_root(team, {0}).is_complete() && !team.incumbent().exists(); }

  // Makes the final question the open work. False if it cannot be asked, or needs no asking.
  bool open_final_question() {
    std::vector<Hypothesis>& open = outcome_.open = options_.hypotheses;
    if (scene_.copies() > kMostCopiesToProve || (!fixed_ && !whole_.incumbent().exists())) return false;
    if (open.empty()) open.push_back(reduced_root(scene_));
    limit_ = std::ranges::min(open, {}, &Hypothesis::limit).limit;
    return !settled();
  }

  // What was refuted was only refuted within the cutoff, so no later search of the rest may claim more.
  void keep_open(PassResult& pass) {
    if (!fixed_) limit_ = std::min(limit_, pass.cutoff);
    for (auto* list : {&pass.open, &pass.stuck}) std::ranges::move(*list, std::back_inserter(outcome_.open));
  }

  void close_final_question() {
    for (Hypothesis& hypothesis : outcome_.open) hypothesis.limit = limit_;
    if (!outcome_.open.empty()) return;
    infeasible_ = fixed_ && !whole_.incumbent().exists();
    if (!fixed_) bound_ = std::max(bound_.load(), limit_);
  }

  void ask_directly() {
    if (!open_final_question()) return;
    set_exploring(true);
    PassResult pass = ask(whole_, std::exchange(outcome_.open, {}), {kInfinity});
    hopeless_ = pass.open.empty();
    keep_open(pass);
    close_final_question();
  }

  // Breadth first. A pass with no patience takes one step and hands back the rest.
  void split() {
    if (!open_final_question()) return;
    std::vector<Hypothesis>& open = outcome_.open;
    for (size_t steps = 0; !open.empty() && open.size() < options_.split && !stopped() && !settled(); ++steps) {
      if (steps > kMostStepsPerHypothesis * options_.split) break;
      std::iter_swap(std::ranges::max_element(open, {}, &Hypothesis::share), open.end() - 1);
      std::vector<Hypothesis> largest{std::move(open.back())};
      open.pop_back();
      PassResult pass = ask(whole_, std::move(largest), {kInfinity, 0});
      keep_open(pass);
    }
    close_final_question();
  }

  // Where a proof is too large to try, all that is left is to improve the layout until told to stop.
  void explore_to_the_end() {
    if (hopeless_) return;
    const auto nodes_left = static_cast<double>(options_.node_limit.value_or(0)) - static_cast<double>(nodes_);
    const double done = whole_.explored(0) * static_cast<double>(options_.threads);
    explore_on_all_threads(whole_, options_.node_limit ? done + kEffortPerNode * nodes_left : kInfinity,
                           [] { return false; });
  }

  void list(const Layout& layout) {
    const std::scoped_lock lock(telling_);
    options_.each_solution(layout);
  }

  void list_solutions() {
    outcome_.listed_all = false;
    if (!settled() || stopped() || scene_.copies() > kMostCopiesToProve) return;
    listing_ = true;
    const double value = whole_.incumbent().value();
    std::vector<Hypothesis> roots = options_.hypotheses;
    if (roots.empty()) roots.push_back(reduced_root(scene_));
    outcome_.listed_all = ask(whole_, std::move(roots), {value + (value - goal()) / 2}).is_complete();
  }

  SearchResult conclude() {
    Result& result = outcome_.result;
    result.nodes = nodes_;
    if (whole_.incumbent().exists()) {
      result.layout = whole_.incumbent().layout();
      result.status = !fixed_ && settled() ? Status::optimal : Status::feasible;
      outcome_.misfit.reset();
      if (settled()) outcome_.open.clear();
    } else {
      result.status = infeasible_ ? Status::infeasible : Status::unknown;
    }
    if (!fixed_ && result.status != Status::infeasible)
      result.bound = std::min(bound_.load(), whole_.incumbent().value());
    return std::move(outcome_);
  }

  struct alignas(64) Account {
    double owed = 0;  // Exploring that this thread's proving has earned.
  };

  const Scene& scene_;
  const SearchOptions& options_;
  const bool fixed_;
  const std::function<bool()> stop_;
  Team whole_;
  std::map<size_t, std::unique_ptr<Subset>> subsets_;
  SearchResult outcome_;

  std::atomic<double> bound_;
  std::atomic<std::uint64_t> nodes_ = 0;
  std::atomic<double> share_ = 0;
  std::atomic<bool> aborted_ = false;
  double limit_ = kInfinity;  // Of the final question.
  bool infeasible_ = false;
  bool hopeless_ = false;  // A method gave up, so more time would not help.
  bool listing_ = false;
  double exploring_ = 0;
  std::vector<Account> proving_;
  double seconds_proving_ = 0;
  double effort_proving_ = 0;
  std::mutex telling_;
};

}  // namespace

SearchResult search(const Scene& scene, const SearchOptions& options) { return Search(scene, options).run(); }

}  // namespace snug
