// Carries the tight rows of one step's program over to the next. Contacts are found anew for each step and have no
// names, so a row is known again by its variables and by being nearly tight with nearly the same coefficients.
#pragma once

#include <vector>

#include "lp/dense_simplex.h"

namespace snug {

class WarmStart {
 public:
  WarmStart() = default;  // Leaves the start cold.
  explicit WarmStart(const DenseSimplex& solved);

  // For a program over the same variables, whose origin is the last solution. See DenseSimplex::restart_at.
  void apply(DenseSimplex& simplex, double negligible) const;

 private:
  std::vector<size_t> ranges_;
  std::vector<Row> rows_;  // Sorted by their variables.
};

}  // namespace snug
