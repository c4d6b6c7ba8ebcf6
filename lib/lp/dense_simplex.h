// A dual simplex for programs with few variables and many short rows.
//
// It keeps the explicit inverse of the tight rows, so a pivot costs the square of the number of variables and a whole
// basis can be copied down a search path. Rows form a stack: add some, solve on from the last basis, go back.
//
// A verdict is a proposal in rounded arithmetic. Only `proves` is certain.
#pragma once

#include <span>
#include <vector>

#include "lp/aligned.h"
#include "lp/dense_pivot.h"

namespace snug {

struct Variable {
  double low = 0;
  double high = 0;
  double cost = 0;
};

class DenseSimplex {
 public:
  // `implied`: the rows that the caller adds will keep each variable in its range, which is then only the starting
  // corner and what `proves` may assume. That saves looking at the ranges.
  enum class Ranges { enforced, implied };

  class Snapshot {
    friend DenseSimplex;
    AlignedVector<double> numbers_;
    std::vector<int> tight_;
    size_t row_count_ = 0;
  };

  // Minimises the sum of the costs. Ranges are finite. Drops all rows, and keeps the storage.
  void reset(std::span<const Variable> variables, Ranges ranges);
  // Returns the row's number.
  size_t add(const Row& row);
  const Row& row(size_t index) const { return rows_[index]; }
  size_t row_count() const { return basis_.row_count_; }
  // The first so many rows hold the ranges, and keep their numbers while the variables do.
  size_t range_rows() const { return 2 * variables_.size(); }

  // Stops as soon as the objective, which only rises, passes the cutoff. After `unfinished` it can be called again.
  // A pivot on what is only rounding noise spoils the inverse, and skipping a true one spoils the multipliers. So if a
  // verdict cannot be proved, restart with other tolerances.
  Verdict solve(double cutoff, int most_pivots, Tolerances tolerances = {});
  // Back to the corner of the ranges, which sheds the rounding errors in the inverse.
  void restart();
  // Restarts with these rows tight, as far as they are independent: a warm start, if they were so in a like program.
  // It may add rows that the ranges imply. A multiplier that is negative by a `negligible` amount just loses its sign,
  // which changes the costs by about as much.
  void restart_at(std::span<const size_t> rows, double negligible);

  const double* point() const { return basis_.numbers_.data() + point_offset_; }
  double objective() const { return point()[variables_.size()]; }
  long pivots() const { return work_.pivots; }

  // For each variable there is one slot, with a tight row and its multiplier.
  size_t slots() const { return variables_.size(); }
  size_t tight_row(size_t slot) const { return static_cast<size_t>(basis_.tight_[slot]); }
  double multiplier(size_t slot) const { return basis_.numbers_[point_offset_ - stride_ + slot]; }

  // Whether it is certain, from the multipliers of the last verdict, that no point within the ranges meets the rows
  // with an objective of at most `cutoff`. If so, `proof` holds the rows that this takes.
  bool proves(Verdict verdict, double cutoff);
  std::span<const size_t> proof() const { return {proof_.data(), proof_size_}; }
  // The multiplier of each of those rows, and by how much their sum passes the cutoff.
  double proof_weight(size_t index) const { return weights_[index]; }
  double proof_margin() const { return proof_margin_; }

  void save(Snapshot& snapshot) const { snapshot = basis_; }
  // Also drops the rows that were added since. Those before must not have been dropped in between.
  void restore(const Snapshot& snapshot) { basis_ = snapshot; }

 private:
  using Kernel = Verdict (*)(PivotWork&, double, int);

  void open_block();
  void bind_work();
  void turn_round(size_t slot);

  Kernel kernel_ = nullptr;
  std::vector<Variable> variables_;
  size_t stride_ = 0;
  size_t point_offset_ = 0;
  bool in_blocks_ = false;
  Snapshot basis_;
  std::vector<Row> rows_;
  AlignedVector<float> blocks_;
  AlignedVector<float> estimates_;
  AlignedVector<double> rates_;
  std::vector<double> second_duals_;
  std::vector<int> suspects_;
  PivotWork work_;
  std::vector<double> residual_;
  std::vector<size_t> proof_;
  std::vector<double> weights_;
  size_t proof_size_ = 0;
  double proof_margin_ = 0;
};

}  // namespace snug
