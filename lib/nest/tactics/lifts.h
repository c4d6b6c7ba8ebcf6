// Puts one copy of the best layout elsewhere or another way round, and lets the others settle much as they are.
#pragma once

#include "nest/tactics/shaker.h"

namespace snug {

bool suits_lifting(const Incumbent& incumbent);

class Lifts {
 public:
  explicit Lifts(Shaker& shaker) : shaker_(shaker) {}

  // False if it made no try, since the problem does not suit that or many tries have gained nothing.
  bool attempt();

 private:
  Shaker& shaker_;
  // Since the best layout last changed.
  double best_ = kInfinity;
  double effort_ = 0;
  size_t count_ = 0;
  Configuration from_;
};

}  // namespace snug
