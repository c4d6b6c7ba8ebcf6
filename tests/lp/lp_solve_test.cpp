#include <gtest/gtest.h>

#include <cmath>
#include <thread>

#include "lp/lp_solve_program.h"

namespace snug {
namespace {

using Terms = std::vector<LpSolveProgram::Term>;

// Over a regular polygon around the unit circle, the most along the normal of a side is 1.
void expect_tight_bounds() {
  constexpr int kSides = 200;
  const auto normal = [](int side) {
    return Terms{{0, std::cos(side * 2 * M_PI / kSides)}, {1, std::sin(side * 2 * M_PI / kSides)}};
  };
  LpSolveProgram program({{-5, 5}, {-5, 5}});
  for (int side = 0; side < kSides; ++side) program.add_row(normal(side), 1);
  for (int side = 0; side < kSides; side += 7) {
    const double bound = program.upper_bound(normal(side));
    EXPECT_GE(bound, 1);
    EXPECT_LT(bound, 1 + 1e-9);
  }
}

TEST(LpSolve, BoundsAreTrueAndTightOnSeveralThreads) {
  const std::jthread other(expect_tight_bounds);
  expect_tight_bounds();
}

TEST(LpSolve, FallsBackOnTheRangesWhenTheSolverHasNoOptimum) {
  LpSolveProgram program({{-1, 2}});
  program.add_row({{0, 1}}, -3);
  EXPECT_NEAR(program.upper_bound(Terms{{0, 1}}), 2, 1e-12);
}

}  // namespace
}  // namespace snug
