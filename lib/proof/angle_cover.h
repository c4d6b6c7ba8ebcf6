// Whether angles lie in some ranges once a symmetry has turned them. This is decided in rational arithmetic.
#pragma once

#include <vector>

#include "model/problem.h"
#include "proof/interval.h"

namespace snug::proof {

// Where a symmetry of the container can take an angle: by any of so many equal steps of a turn, and if it has a
// mirror, also from the angle to 2 * axis - 180 - angle.
struct AngleImages {
  size_t steps = 1;
  bool mirror = false;
  double axis = 0;
};

// Whether each image of each allowed angle, plus some multiple of 360 / `order`, is within `slack` of a range.
bool covers_angles(const std::vector<Interval>& ranges, size_t order, double slack, const AngleSet& allowed,
                   const AngleImages& images);

}  // namespace snug::proof
