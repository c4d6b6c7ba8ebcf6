// The first discs of each body, where a relaxation's solution has them.
#pragma once

#include "prove/sectors/relaxation.h"

namespace snug {

class MovedDiscs {
 public:
  explicit MovedDiscs(const DiscModel& model);

  // So many of each part's. All flips must be decided.
  void move(const Conditions& conditions, const Relaxation& relaxation, int most_discs);
  // The discs of two bodies that overlap most, if by more than `above`.
  DeepestPair deepest(Body first, Body second, float above) const {
    return deepest_pair_(moved_[first], counts_[first], moved_[second], counts_[second], above);
  }

 private:
  const DiscModel& model_;
  void (*move_discs_)(const DiscArray&, int, const float (&)[4], DiscArray&);
  DeepestPair (*deepest_pair_)(const DiscArray&, int, const DiscArray&, int, float);
  PerBody<DiscArray> moved_;
  PerBody<int> counts_;
};

}  // namespace snug
