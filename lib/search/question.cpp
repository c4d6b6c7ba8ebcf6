#include "search/question.h"

#include <utility>

#include "prove/symmetry.h"

namespace snug {
namespace {

// The likeliest cases come first, so at the start a share of the tree costs far more than it will later.
constexpr double kHeadStart = 0.01;

}  // namespace

void Question::turn_to(const Scene& scene) {
  if (scene.copies() == copies_) return;
  set_aside_[std::exchange(copies_, scene.copies())] = std::move(work_);
  const auto earlier = set_aside_.extract(copies_);
  work_ = earlier ? std::move(earlier.mapped()) : Work{{reduced_root(scene)}};
}

Question::Standing Question::ask(SearchState& state, double threshold, double slice) {
  Subproblem* subproblem = state.subproblem_for(threshold);
  if (subproblem == nullptr) return Standing::stuck;
  turn_to(subproblem->scene());
  // What was given up gets another try once a better layout has lowered the cutoff.
  if (threshold < work_.stuck_at) std::ranges::move(std::exchange(work_.stuck, {}), std::back_inserter(work_.open));
  if (work_.open.empty() || work_.stuck.size() >= kMostStuck) return Standing::stuck;

  TreeOutcome outcome = state.ask(*subproblem, std::move(work_.open), threshold, slice);
  work_.open = std::move(outcome.open);
  work_.effort += outcome.effort;
  work_.cutoff = std::min(work_.cutoff, outcome.cutoff);
  if (!outcome.stuck.empty()) work_.stuck_at = outcome.cutoff;
  std::ranges::move(outcome.stuck, std::back_inserter(work_.stuck));
  if (!work_.open.empty() || !work_.stuck.empty()) return Standing::open;
  // This is short of the threshold if a subset turned out to fit, and then a larger one takes over.
  state.raise_bound(work_.cutoff);
  return state.bound() >= std::min(threshold, state.goal()) ? Standing::proved : Standing::open;
}

double Question::effort_to_go() const {
  const double done = 1 - open_share(work_.open);
  return work_.effort / (done + kHeadStart) * (1 - done);
}

}  // namespace snug
