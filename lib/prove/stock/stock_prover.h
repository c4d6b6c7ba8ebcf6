// Bounds an order from areas, and from conflicts: a few copies that one sheet cannot hold together. Whether they can
// is an ordinary question about a fixed container, which the caller answers.
#pragma once

#include <functional>

#include "prove/stock/measure.h"

namespace snug {

// Whether it is proved that a blank cannot hold these free copies. They are a part for each, in rising order.
using Refuter = std::function<bool(size_t blank, const std::vector<size_t>& copies)>;

class StockProver {
 public:
  // It starts with what areas alone show.
  explicit StockProver(const Order& order) : StockProver(order, area_measure(order)) {}
  StockProver(const Order& order, Measure area);

  // Asks about each part alone.
  void find_misfits(const Refuter& refutes);
  // Asks about the large parts together, where that could raise a bound. `left` is as for `least_cost`.
  void find_conflicts(const Refuter& refutes, double left);

  // The parts that fit on no sheet, even alone.
  const std::vector<size_t>& misfits() const { return misfits_; }
  // Of a partial job: no batch leaves out less worth.
  double least_left() const;
  // No batch costs less, of those that leave out at most this worth. Infinite if there is none.
  double least_cost(double left) const;
  // The one that shows it, if the job is not partial.
  Measure best_measure() const;

 private:
  // What a measure shows: the least left, and then the least cost.
  using Gain = std::pair<double, double>;

  Gain gain(const Measure& measure, double left) const;
  void keep_if_it_gains(Measure measure, double left);
  bool holds_fewer(const Refuter& refutes, size_t blank, const std::vector<size_t>& parts, size_t copies,
                   bool with_last) const;
  void find_crowd(const Refuter& refutes, size_t leader, size_t most, double left);
  void add_hermits(const Refuter& refutes, const std::vector<size_t>& loners, double left);

  const Order& order_;
  std::vector<Blank> blanks_;
  std::vector<size_t> counts_;  // The free copies, but none of a misfit.
  Measure area_;
  std::vector<size_t> leading_blanks_;  // The most plentiful, and then the largest.
  std::vector<size_t> largest_parts_;
  std::vector<size_t> misfits_;
  std::vector<Measure> measures_;
};

}  // namespace snug
