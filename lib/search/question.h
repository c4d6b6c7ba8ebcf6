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

  // These three speak of the copies that it was last asked of.
  double effort() const { return work_.effort; }
  size_t copies() const { return copies_; }
  // By the share of the tree that is done.
  double effort_to_go() const;

 private:
  struct Work {
    std::vector<Hypothesis> open;
    std::vector<Hypothesis> stuck = {};
    double effort = 0;
    double cutoff = kInfinity;
    double stuck_at = 0;
  };

  void turn_to(const Scene& scene);

  size_t copies_ = 0;
  Work work_;
  // By the number of copies. A subset may fit within one threshold, not within the next, and then again.
  std::map<size_t, Work> set_aside_;
};

}  // namespace snug
