// A linear program on lp_solve, whose answers are checked before they are believed.
//
// lp_solve keeps writable statics, so all calls into it are made under one lock.
#pragma once

#include <memory>
#include <span>
#include <vector>

namespace snug {

class LpSolveProgram {
 public:
  struct Term {
    size_t variable = 0;
    double factor = 0;
  };
  struct Range {
    double low = 0;
    double high = 0;
  };

  // One finite range for each variable. The solver's tolerances suit numbers near 1.
  explicit LpSolveProgram(std::vector<Range> ranges);
  ~LpSolveProgram();
  LpSolveProgram(const LpSolveProgram&) = delete;
  LpSolveProgram& operator=(const LpSolveProgram&) = delete;

  // The sum of the terms is at most `bound`. The solver is only given a row once one of its optima has broken it.
  void add_row(std::vector<Term> terms, double bound);

  // A number that the sum of the terms exceeds at no point within the ranges and rows. It is recomputed from the
  // solver's multipliers, with their residual and all rounding charged, so a failure of the solver only makes it larger
  // than the maximum. Each call starts from the last basis.
  double upper_bound(std::span<const Term> objective);

 private:
  struct Row {
    std::vector<Term> terms;
    double bound = 0;
    bool given = false;
  };
  struct Solver;

  bool give_broken_rows();
  double bound_from(std::span<const Term> objective, std::span<const double> multipliers) const;

  std::vector<Range> ranges_;
  std::vector<Row> rows_;
  std::vector<size_t> given_;  // The solver's rows.
  std::unique_ptr<Solver> solver_;
};

}  // namespace snug
