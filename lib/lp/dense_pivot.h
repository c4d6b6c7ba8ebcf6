// The pivoting loop of DenseSimplex, on plain arrays so that it can be built for each instruction set.
#pragma once

#include "lp/instruction_set.h"

namespace snug {

// The sum of coefficient times variable is at least `floor`. Unused terms have a zero coefficient.
struct Row {
  static constexpr int kTerms = 8;
  double coefficients[kTerms] = {};
  int variables[kTerms] = {};
  double floor = 0;
};

enum class Verdict { optimal, above_cutoff, infeasible, unfinished };

// For programs that are scaled so that coefficients and variables are about 1.
struct Tolerances {
  double pivot = 1e-8;       // A smaller one is taken for zero.
  double violation = 1e-11;  // A row that is broken by less is taken as met.
};

struct PivotWork {
  static constexpr int kBlock = 16;
  static constexpr int kMostVariablesInBlocks = 48;

  int variables = 0;
  int stride = 0;  // Of `inverse`; a multiple of 8.

  Tolerances tolerances = {};

  const Row* rows = nullptr;
  int first_priced = 0;  // A multiple of kBlock.
  int row_count = 0;
  // For small programs, the rows once more in single precision: per block of rows, each variable's coefficients and
  // then the floors. With them come room for an estimate of each row's violation, and the largest sum of the sizes of
  // a row's coefficients.
  const float* blocks = nullptr;
  float* estimates = nullptr;
  double largest_row = 0;
  // Otherwise, room for a list of the rows that were lately violated.
  int* suspects = nullptr;
  int suspect_count = 0;

  // inverse[v][slot]: how variable v moves as the tight row in that slot gains slack. After the last variable comes
  // the objective, whose line holds the dual multipliers.
  double* inverse = nullptr;
  double* point = nullptr;  // The variables, then the objective. At least `stride` can be read.
  int* tight = nullptr;
  double* second_duals = nullptr;  // Room for one for each slot.

  double* rates = nullptr;  // Out: how the slack of row `entering` moves with each slot.
  int entering = 0;
  long pivots = 0;
};

template <InstructionSet>
Verdict pivot_until_done(PivotWork& work, double cutoff, int most_pivots);

// Makes `row` tight in place of one of the `open` slots (1 where open, else 0), whatever that does to the multipliers.
// Returns the slot, or -1 if none would give a sound pivot.
template <InstructionSet>
int force_pivot(PivotWork& work, int row, const double* open);

}  // namespace snug
