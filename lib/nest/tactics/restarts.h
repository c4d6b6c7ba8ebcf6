// Starts anew, at random or from the best layout with two copies swapped, untangles briefly and compacts. For few
// copies.
#pragma once

#include "nest/tactics/shaker.h"

namespace snug {

class Restarts {
 public:
  explicit Restarts(Shaker& shaker) : shaker_(shaker) {}

  void attempt();

 private:
  Shaker& shaker_;
  size_t count_ = 0;
};

}  // namespace snug
