#include "search/question.h"

#include <utility>

#include "prove/symmetry.h"

namespace snug {
namespace {

// The likeliest cases come first, so at the start a share of the tree costs far more than it will later.
constexpr double kHeadStart = 0.01;

}  // namespace

Question::Standing Question::ask(SearchState& state, double threshold, double slice) {
  Subproblem* subproblem = state.subproblem_for(threshold);
  if (subproblem == nullptr) return Standing::stuck;
  if (subproblem != subproblem_) {
    *this = {};
    subproblem_ = subproblem;
    open_ = {reduced_root(subproblem->scene())};
  }
  // What was given up gets another try once a better layout has lowered the cutoff.
  if (threshold < stuck_at_) std::ranges::move(std::exchange(stuck_, {}), std::back_inserter(open_));
  if (open_.empty() || stuck_.size() >= kMostStuck) return Standing::stuck;

  TreeOutcome outcome = state.ask(*subproblem, std::move(open_), threshold, slice);
  open_ = std::move(outcome.open);
  effort_ += outcome.effort;
  cutoff_ = std::min(cutoff_, outcome.cutoff);
  if (!outcome.stuck.empty()) stuck_at_ = outcome.cutoff;
  std::ranges::move(outcome.stuck, std::back_inserter(stuck_));
  if (!open_.empty() || !stuck_.empty()) return Standing::open;
  // This is short of the threshold if a subset turned out to fit, and then a larger one takes over.
  state.raise_bound(cutoff_);
  return state.bound() >= std::min(threshold, state.goal()) ? Standing::proved : Standing::open;
}

double Question::effort_to_go() const {
  const double done = 1 - open_share(open_);
  return effort_ / (done + kHeadStart) * (1 - done);
}

}  // namespace snug
