// A condition to split, and how badly the relaxation's solution breaks it.
#pragma once

#include "prove/sectors/condition.h"

namespace snug {

struct Breach {
  static constexpr size_t kNew = static_cast<size_t>(-1);

  double score = 0;
  double depth = 0;      // The worst breach seen, as a length, whichever condition was picked.
  size_t index = kNew;   // Among the node's conditions.
  Condition fresh = {};  // If it is new.
};

}  // namespace snug
