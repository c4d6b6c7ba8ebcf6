// What each split of a node would have cost, found by trying them all.
#pragma once

#include "prove/sectors/ranking/tutor.h"

namespace snug {

struct TriedSplit {
  Split split;
  Rehearsal rehearsal;
};

// The splits of one node. The one that the search took comes first.
using Lesson = std::vector<TriedSplit>;

struct Exercise {
  Problem problem;
  double cutoff = 0;  // A little below the best layout that a short search finds.
};

Exercise exercise_of(std::uint64_t seed);
// From a proof by these networks, which ends after about so much effort.
std::vector<Lesson> lessons_from(const Exercise& exercise, const Networks& networks, double effort);
// What the proof would take in all, judged from a start of at most so much effort.
double effort_of(const Exercise& exercise, const Networks& networks, double effort);

}  // namespace snug
