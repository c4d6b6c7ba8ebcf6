// The decisions from a root to the node in hand, and the hypothesis that they make.
#pragma once

#include "prove/sectors/relaxation.h"
#include "prove/sectors/trail.h"

namespace snug {

// One decision on the path.
struct PathStep {
  size_t index = 0;  // Of the condition.
  Condition before;
  std::vector<Condition> cases;
  size_t current = 0;
  bool handed_over = false;  // Some cases were given away, and are gone from the list.
  double share = 0;          // Of each case.
  DenseSimplex::Snapshot snapshot;
};

// The root, narrowed by the current case of each step. `last`, if there is one, takes the place of the last step's.
Hypothesis narrowed(const std::shared_ptr<const Hypothesis>& root, std::span<const PathStep> path,
                    const Condition* last, const Relaxation& relaxation, double unit);

}  // namespace snug
