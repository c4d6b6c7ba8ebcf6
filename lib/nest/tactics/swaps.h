// Shaking seldom moves the large parts. So this keeps a container just smaller than the best, swaps two large parts in
// one of its better failures, and untangles. After the exploring phase of sparrow.
#pragma once

#include "nest/tactics/shaker.h"

namespace snug {

class Swaps {
 public:
  explicit Swaps(Shaker& shaker) : shaker_(shaker) {}

  // There must be a layout, in a container that shrinks.
  void attempt();

 private:
  Configuration next_start();

  Shaker& shaker_;
  std::vector<Outcome> failures_;  // All of one size, the least loss first.
};

}  // namespace snug
