#include "lp/dense_simplex.h"

#include <algorithm>
#include <cmath>

namespace snug {
namespace {

constexpr size_t kBlock = PivotWork::kBlock;
constexpr size_t kWidestVector = 8;
// Smaller multipliers are rounding noise. Leaving them out is safe, and keeps proofs short.
constexpr double kNoise = 1e-13;

}  // namespace

void DenseSimplex::reset(std::span<const Variable> variables, Ranges ranges) {
  using enum InstructionSet;
  kernel_ = pick_kernel<Kernel>(pivot_until_done<portable>, pivot_until_done<avx2>, pivot_until_done<avx512>);
  variables_.assign(variables.begin(), variables.end());
  const size_t count = variables_.size();
  stride_ = round_up(count, kWidestVector);
  point_offset_ = (count + 1) * stride_;
  // Up to here, looking at all rows as a dense matrix beats following their terms.
  in_blocks_ = count <= PivotWork::kMostVariablesInBlocks;
  work_.largest_row = 0;
  rates_.resize(stride_);
  second_duals_.resize(count);
  residual_.resize(count);
  proof_.resize(count + 1);
  weights_.resize(count + 1);
  rows_.clear();
  basis_.row_count_ = 0;
  for (size_t v = 0; v < count; ++v) {
    add({{1}, {static_cast<int>(v)}, variables_[v].low});
    add({{-1}, {static_cast<int>(v)}, -variables_[v].high});
  }
  while (ranges == Ranges::implied && row_count() % kBlock != 0) add({});
  work_.first_priced = ranges == Ranges::implied ? static_cast<int>(row_count()) : 0;
  work_.variables = static_cast<int>(count);
  work_.stride = static_cast<int>(stride_);
  restart();
}

void DenseSimplex::restart() {
  const size_t count = variables_.size();
  basis_.numbers_.assign(point_offset_ + stride_ + 1, 0);
  basis_.tight_.resize(count);
  double* point = basis_.numbers_.data() + point_offset_;
  for (size_t v = 0; v < count; ++v) {
    const Variable& variable = variables_[v];
    const bool at_low = variable.cost >= 0;
    basis_.tight_[v] = static_cast<int>(2 * v) + (at_low ? 0 : 1);
    basis_.numbers_[v * stride_ + v] = at_low ? 1 : -1;
    basis_.numbers_[count * stride_ + v] = std::abs(variable.cost);
    point[v] = at_low ? variable.low : variable.high;
    point[count] += variable.cost * point[v];
  }
}

// Makes room for the next block of rows, all zero.
void DenseSimplex::open_block() {
  const size_t first = rows_.size();
  const size_t lines = variables_.size() + 1;
  if (suspects_.size() < first + kBlock) {
    suspects_.resize(first + kBlock);
    estimates_.resize(first + kBlock);
  }
  if (!in_blocks_) return;
  blocks_.resize(std::max(blocks_.size(), (first + kBlock) * lines));
  std::fill_n(blocks_.data() + first * lines, kBlock * lines, 0.0F);
}

size_t DenseSimplex::add(const Row& row) {
  const size_t index = basis_.row_count_++;
  const bool is_new = index == rows_.size();
  if (is_new && index % kBlock == 0) open_block();
  if (in_blocks_) {
    const size_t count = variables_.size();
    float* column = blocks_.data() + index / kBlock * kBlock * (count + 1) + index % kBlock;
    if (!is_new) {
      for (const int variable : rows_[index].variables) column[static_cast<size_t>(variable) * kBlock] = 0;
    }
    double size = 0;
#pragma GCC unroll 8
    for (int term = 0; term < Row::kTerms; ++term) {
      column[static_cast<size_t>(row.variables[term]) * kBlock] += static_cast<float>(row.coefficients[term]);
      size += std::abs(row.coefficients[term]);
    }
    column[count * kBlock] = static_cast<float>(row.floor);
    work_.largest_row = std::max(work_.largest_row, size);
  }
  if (is_new) {
    rows_.push_back(row);
  } else {
    rows_[index] = row;
  }
  return index;
}

void DenseSimplex::bind_work() {
  work_.rows = rows_.data();
  work_.row_count = static_cast<int>(row_count());
  work_.blocks = in_blocks_ ? blocks_.data() : nullptr;
  work_.second_duals = second_duals_.data();
  work_.estimates = estimates_.data();
  work_.suspects = suspects_.data();
  work_.suspect_count = 0;
  work_.inverse = basis_.numbers_.data();
  work_.point = basis_.numbers_.data() + point_offset_;
  work_.tight = basis_.tight_.data();
  work_.rates = rates_.data();
}

Verdict DenseSimplex::solve(double cutoff, int most_pivots, Tolerances tolerances) {
  bind_work();
  work_.tolerances = tolerances;
  return kernel_(work_, cutoff, most_pivots);
}

void DenseSimplex::restart_at(std::span<const size_t> rows, double negligible) {
  using enum InstructionSet;
  const auto force = pick_kernel(force_pivot<portable>, force_pivot<avx2>, force_pivot<avx512>);
  restart();
  bind_work();
  std::vector<double> open(stride_);
  std::fill_n(open.begin(), slots(), 1);
  for (const size_t row : rows) {
    if (row < range_rows()) open[row / 2] = 0;
  }
  for (const size_t row : rows) {
    const int slot = row < range_rows() ? -1 : force(work_, static_cast<int>(row), open.data());
    if (slot >= 0) open[static_cast<size_t>(slot)] = 0;
  }
  for (size_t slot = 0; slot < slots(); ++slot) {
    if (multiplier(slot) < -negligible) turn_round(slot);
    double& stored = basis_.numbers_[point_offset_ - stride_ + slot];
    stored = std::abs(stored);
  }
}

// The dual simplex needs multipliers that are not negative. The ranges bound each row from the other side as well, and
// that opposite row has the opposite multiplier.
void DenseSimplex::turn_round(size_t slot) {
  const size_t index = tight_row(slot);
  Row opposite = rows_[index];
  opposite.floor = 0;
  for (int term = 0; term < Row::kTerms; ++term) {
    const Variable& variable = variables_[static_cast<size_t>(opposite.variables[term])];
    const double coefficient = opposite.coefficients[term] *= -1;
    opposite.floor += std::min(coefficient * variable.low, coefficient * variable.high);
  }
  const double step = -opposite.floor - rows_[index].floor;
  basis_.tight_[slot] = static_cast<int>(index < range_rows() ? index ^ 1U : add(opposite));
  for (size_t v = 0; v <= variables_.size(); ++v) {
    double& rate = basis_.numbers_[v * stride_ + slot];
    basis_.numbers_[point_offset_ + v] += step * rate;
    rate = -rate;
  }
}

// For any multipliers m >= 0 and any point x that meets the rows A x >= b,
//   cost x = m A x + (cost - m A) x >= m b + (the least of (cost - m A) x over the ranges).
// That holds however wrong the multipliers are. For `infeasible` the cost is taken as zero, and a bound above zero is
// the contradiction. A term passes through at most 3 (n + 2) roundings below (its residual, then the bound), so the
// error is under that many units of 2^-53 times the sum of the terms' sizes.
bool DenseSimplex::proves(Verdict verdict, double cutoff) {
  const bool by_objective = verdict != Verdict::infeasible;
  const size_t count = variables_.size();
  double bound = 0;
  double size = 0;
  double reach = 0;
  for (size_t v = 0; v < count; ++v) {
    residual_[v] = by_objective ? variables_[v].cost : 0;
    size += std::abs(residual_[v]);
    reach = std::max({reach, -variables_[v].low, variables_[v].high});
  }
  double floors = 0;
  proof_size_ = 0;
  // Which slots count is hard to predict, so they are gathered without a branch.
  const auto gather = [&](size_t index, double weight) {
    proof_[proof_size_] = index;
    weights_[proof_size_] = weight;
    proof_size_ += static_cast<size_t>(weight > kNoise) & static_cast<size_t>(index >= range_rows());
  };
  if (!by_objective && work_.entering >= 0) gather(static_cast<size_t>(work_.entering), 1);
  for (size_t slot = 0; slot < count; ++slot) gather(tight_row(slot), by_objective ? multiplier(slot) : -rates_[slot]);
  for (size_t i = 0; i < proof_size_; ++i) {
    const Row& row = rows_[proof_[i]];
    const double weight = weights_[i];
    double row_size = 0;
#pragma GCC unroll 8
    for (int term = 0; term < Row::kTerms; ++term) {
      residual_[static_cast<size_t>(row.variables[term])] -= weight * row.coefficients[term];
      row_size += std::abs(row.coefficients[term]);
    }
    bound += weight * row.floor;
    floors += weight * std::abs(row.floor);
    size += weight * row_size;
  }
  for (size_t v = 0; v < count; ++v)
    bound += std::min(residual_[v] * variables_[v].low, residual_[v] * variables_[v].high);
  const double error = 0x1p-53 * static_cast<double>(4 * (count + 2)) * (floors + size * reach);
  proof_margin_ = bound - error - (by_objective ? cutoff : 0);
  return proof_margin_ > 0;
}

}  // namespace snug
