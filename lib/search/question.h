// "Is there a layout within a threshold?", asked in slices between which the open hypotheses wait.
// The threshold may fall from one slice to the next.
#pragma once

#include "search/search_state.h"

namespace snug {

class Question {
 public:
  enum class Standing { open, proved, stuck };

  // A proof raises the state's bound.
  Standing ask(SearchState& state, double threshold, double slice);

  double effort() const { return effort_; }
  // How many copies it is asked of.
  size_t copies() const { return subproblem_ == nullptr ? 0 : subproblem_->scene().copies(); }
  // By the share of the tree that is done.
  double effort_to_go() const;

 private:
  Subproblem* subproblem_ = nullptr;
  std::vector<Hypothesis> open_;
  std::vector<Hypothesis> stuck_;
  double effort_ = 0;
  double cutoff_ = kInfinity;
  double stuck_at_ = 0;
};

}  // namespace snug
