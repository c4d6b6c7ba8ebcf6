// What all stages of one search share: the best layout, the bound, the limits, and the subproblems that do the work.
// Efforts are computed microseconds, so that a run with one thread repeats.
#pragma once

#include <map>

#include "search/subproblem.h"
#include "search/tree_search.h"

namespace snug {

// With so many copies, layouts get nearly all the effort, and proofs the rest.
inline constexpr size_t kManyCopies = 13;

// Some of the problem's copies, as a problem of their own.
struct Subset {
  Subset(Problem problem, const SearchOptions& options, const std::function<bool()>& stop)
      : scene(std::move(problem)), subproblem(scene, options, stop) {}
  Scene scene;
  Subproblem subproblem;
  double extended = kInfinity;  // The value of its layout that was last extended to all copies.
};

double open_share(const std::vector<Hypothesis>& open);

class SearchState {
 public:
  SearchState(const Scene& scene, const SearchOptions& options);

  const Scene& scene() const { return whole_.scene(); }
  const SearchOptions& options() const { return options_; }
  Subproblem& whole() { return whole_; }
  const Incumbent& best() const { return whole_.incumbent(); }
  double bound() const { return bound_; }
  void raise_bound(double bound) { bound_ = std::max(bound_.load(), bound); }
  std::uint64_t nodes() const { return nodes_; }

  // The bound at which the best layout is optimal.
  double goal() const { return bound_needed(scene(), best().value(), options_.accuracy); }
  bool settled() const { return best().exists() && bound_ >= goal(); }
  bool stopped() const;
  bool over() const { return settled() || stopped(); }

  // Searches for layouts alone: briefly at first, `times` as long for a split, or else until stopped.
  void explore_first(double times);
  void explore_to_the_end();
  // How much searching for layouts goes on beside a proof.
  void pace_exploring(bool proof_in_reach);
  // A better layout saves the more the sooner it comes. So beside a proof within reach that has `to_go` left, the share
  // of all that is spent in the next `slice`, as far as it can be.
  void hasten_exploring(double to_go, double slice);

  // Comes with a short search for a layout within the threshold behind it.
  std::unique_ptr<Subset> make_subset(Problem problem, double threshold);
  // The fewest of the largest copies that are not known to fit within the threshold. Null if those are too many,
  // or if the search was stopped before they were found.
  Subproblem* subproblem_for(double threshold);
  // Where only small copies are left out, a subset's better layout mostly has room for them too.
  void extend_subsets();

  // For questions that must be asked of all copies: lets the largest lead, if they are not known to fit. False if
  // all do.
  bool choose_leading_copies();

  // Ends when the effort passes `slice`, when the search is over, or when a subset is seen to fit. With a slice of
  // zero, one thread takes one step.
  TreeOutcome ask(Subproblem& subproblem, std::vector<Hypothesis> hypotheses, double threshold,
                  double slice = kInfinity);
  // Gives SearchOptions::each_solution a layout for each solution hypothesis.
  TreeOutcome list(std::vector<Hypothesis> hypotheses, double threshold);

  double effort_proving() const { return effort_proving_; }
  // How much more of it the time limit allows.
  double effort_left() const;

 private:
  struct alignas(64) Account {
    double owed = 0;    // Exploring that a thread's proving has earned, and that is not done yet.
    double earned = 0;  // In all.
  };

  void tell();
  void explore(Subproblem& subproblem, double effort, const std::function<bool()>& enough, bool prepares = false);
  void count(Subproblem& explored, size_t thread, std::uint64_t nodes, double effort, double closed);

  const SearchOptions& options_;
  Subproblem whole_;
  std::map<size_t, std::unique_ptr<Subset>> subsets_;
  std::atomic<double> bound_;
  std::atomic<bool> aborted_ = false;
  bool listing_ = false;
  size_t leading_copies_ = SIZE_MAX;
  double exploring_ = 0;
  bool proof_in_reach_ = false;
  std::vector<Account> accounts_;
  double seconds_proving_ = 0;
  double effort_proving_ = 0;
  alignas(64) std::atomic<std::uint64_t> nodes_ = 0;
  std::atomic<double> share_ = 0;
  std::mutex telling_;
};

}  // namespace snug
