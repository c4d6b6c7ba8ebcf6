#include "compact/warm_start.h"

#include <algorithm>
#include <cmath>
#include <optional>

namespace snug {
namespace {

// Coefficients and variables are about 1, so rows that differ by more have little to do with each other.
constexpr double kMostUnlike = 1;

bool by_variables(const Row& a, const Row& b) { return std::ranges::lexicographical_compare(a.variables, b.variables); }

double unlikeness(const Row& row, const Row& was_tight) {
  double sum = std::max(0.0, -row.floor);
  for (int term = 0; term < Row::kTerms; ++term) sum += std::abs(row.coefficients[term] - was_tight.coefficients[term]);
  return sum;
}

}  // namespace

WarmStart::WarmStart(const DenseSimplex& solved) {
  for (size_t slot = 0; slot < solved.slots(); ++slot) {
    const size_t row = solved.tight_row(slot);
    row < solved.range_rows() ? ranges_.push_back(row) : rows_.push_back(solved.row(row));
  }
  std::ranges::stable_sort(rows_, by_variables);
}

void WarmStart::apply(DenseSimplex& simplex, double negligible) const {
  if (rows_.empty()) return;
  struct Match {
    std::optional<size_t> row;
    double unlikeness = kMostUnlike;
  };
  std::vector<Match> matches(rows_.size());
  for (size_t index = simplex.range_rows(); index < simplex.row_count(); ++index) {
    const Row& row = simplex.row(index);
    if (-row.floor > kMostUnlike) continue;
    const auto [first, last] = std::equal_range(rows_.begin(), rows_.end(), row, by_variables);
    for (auto was_tight = first; was_tight != last; ++was_tight) {
      Match& match = matches[static_cast<size_t>(was_tight - rows_.begin())];
      if (const double unlike = unlikeness(row, *was_tight); unlike < match.unlikeness) match = {index, unlike};
    }
  }
  std::vector<size_t> tight = ranges_;
  for (const Match& match : matches) {
    if (match.row) tight.push_back(*match.row);
  }
  simplex.restart_at(tight, negligible);
}

}  // namespace snug
