#include "lp/dense_pivot.h"

#include "lp/lanes.h"

namespace snug {
namespace {

using namespace lanes;

// Ratios within this much of a multiplier are ties, which go to the largest pivot (Harris's rule).
constexpr double kDualSlack = 1e-12;
// After so many pivots in a row that gain nothing, ties go by a second objective, which ends any cycle.
constexpr int kStallPerVariable = 2;
constexpr long kBlock = PivotWork::kBlock;

double violation(const Row& row, const double* point) {
  double even = row.floor;
  double odd = 0;
  for (int term = 0; term < Row::kTerms; term += 2) {
    even -= row.coefficients[term] * point[row.variables[term]];
    odd -= row.coefficients[term + 1] * point[row.variables[term + 1]];
  }
  return even + odd;
}

struct Entering {
  int row = -1;
  double depth = 0;
};

// Of the rows from `begin` to `end`, the one whose estimate is highest.
int estimate_violations(const PivotWork& work, const float* point, long begin, long end) {
  constexpr long kVectors = kBlock / kFloats;
  const long count = work.variables;
  Greatest<Floats> worst{spread(-__builtin_inff())};
  for (long first = begin; first < end; first += kBlock) {
    const float* block = work.blocks + first * (count + 1);
    Floats sums[2][kVectors] = {};
    // With an odd count, the last step reads the floors, and takes none of them.
    for (long v = 0; v < count; v += 2) {
#pragma GCC unroll 4
      for (long k = 0; k < kVectors; ++k) {
        sums[0][k] -= point[v] * load(block + v * kBlock + k * kFloats);
        sums[1][k] -= point[v + 1] * load(block + (v + 1) * kBlock + k * kFloats);
      }
    }
#pragma GCC unroll 4
    for (long k = 0; k < kVectors; ++k) {
      const Floats estimates = (sums[0][k] + sums[1][k]) + load(block + count * kBlock + k * kFloats);
      const Floats at = float_indices() + static_cast<float>(first + k * kFloats);
      store(work.estimates + first + k * kFloats, estimates);
      worst.add(at < static_cast<float>(work.row_count) ? estimates : spread(-__builtin_inff()), at);
    }
  }
  return worst.index();
}

// Single precision picks the row, and double precision has the last word.
Entering most_violated_in_blocks(const PivotWork& work, bool is_stalled) {
  constexpr long kNewest = 8;
  constexpr long kOlder = 6;  // Each look takes in so many times the rows of the last.
  if (work.row_count == work.first_priced) return {};
  using Narrowed = float __attribute__((vector_size(kBytes / 2)));
  float point[PivotWork::kMostVariablesInBlocks + 1];
  for (int v = 0; v < work.variables; v += kDoubles)
    store(point + v, __builtin_convertvector(load(work.point + v), Narrowed));
  point[work.variables] = 0;

  // Down a search path, the newest rows are the tightest, so older ones are looked at only when those are met.
  // While the objective stands still, nothing but the deepest row leads anywhere.
  float highest = -__builtin_inff();
  for (long end = work.row_count, count = is_stalled ? end : kNewest; end > work.first_priced; count *= kOlder) {
    const long begin = most((end - count) / kBlock * kBlock, long{work.first_priced});
    const int row = estimate_violations(work, point, begin, end);
    if (work.estimates[row] > work.tolerances.violation / 2) {
      if (const double depth = violation(work.rows[row], work.point); depth > work.tolerances.violation)
        return {row, depth};
    }
    highest = most(highest, work.estimates[row]);
    end = begin;
  }

  Doubles sizes{};
  for (int v = 0; v < work.variables; v += kDoubles) {
    const Doubles values =
        double_indices() < static_cast<double>(work.variables - v) ? load(work.point + v) : Doubles{};
    sizes = most(sizes, most(values, -values));
  }
  const double reach = most_lane(sizes);
  const auto doubtful = static_cast<float>(work.tolerances.violation - 0x1p-20 * work.largest_row * reach);
  Entering worst{-1, work.tolerances.violation};
  for (int row = work.first_priced; highest >= doubtful && row < work.row_count; ++row) {
    if (work.estimates[row] < doubtful) continue;
    if (const double depth = violation(work.rows[row], work.point); depth > worst.depth) worst = {row, depth};
  }
  return worst;
}

// Large programs have many rows that never matter, so all are looked at only when no suspect is left.
Entering most_violated_suspect(PivotWork& work) {
  for (int look = 0; look < 2; ++look) {
    int worst = -1;
    double deepest = 0;
    int kept = 0;
    const int count = look == 0 ? work.suspect_count : work.row_count - work.first_priced;
    for (int i = 0; i < count; ++i) {
      const int row = look == 0 ? work.suspects[i] : work.first_priced + i;
      const double depth = violation(work.rows[row], work.point);
      if (depth <= work.tolerances.violation) continue;
      work.suspects[kept++] = row;
      if (depth > deepest) {
        deepest = depth;
        worst = row;
      }
    }
    work.suspect_count = kept;
    if (worst >= 0) return {worst, deepest};
  }
  return {};
}

void compute_rates(const PivotWork& work, const Row& row) {
  const long stride = work.stride;
  for (long slot = 0; slot < stride; slot += kDoubles) {
    Doubles sums[2] = {};
#pragma GCC unroll 8
    for (int term = 0; term < Row::kTerms; ++term) {
      sums[term % 2] += row.coefficients[term] * load(work.inverse + row.variables[term] * stride + slot);
    }
    store(work.rates + slot, sums[0] + sums[1]);
  }
}

// Any positive multipliers make a second objective for which the present point is the best. These are irregular, so
// that it has no ties of its own.
void start_second_objective(const PivotWork& work) {
  for (int slot = 0; slot < work.variables; ++slot) {
    const unsigned long bits = static_cast<unsigned long>(work.pivots + slot) * 0x9E3779B97F4A7C15UL >> 40U;
    work.second_duals[slot] = 1 + 0x1p-24 * static_cast<double>(bits);
  }
}

// The ratio test of the second objective, among the slots that tie in the first with a sound pivot.
int break_tie(const PivotWork& work, const double* duals, double ratio, int largest) {
  double* const second = work.second_duals;
  int leaving = largest;
  for (int slot = 0; slot < work.variables; ++slot) {
    const double rate = work.rates[slot];
    const bool ties = rate > work.rates[largest] / 1000 && duals[slot] <= ratio * rate;
    if (ties && second[slot] * work.rates[leaving] < second[leaving] * rate) leaving = slot;
  }
  const double step = second[leaving] / work.rates[leaving];
  for (int slot = 0; slot < work.variables; ++slot)
    second[slot] = __builtin_fabs(second[slot] - step * work.rates[slot]);
  second[leaving] = step;
  return leaving;
}

int leaving_slot(const PivotWork& work, bool is_stalled) {
  const double* duals = work.inverse + static_cast<long>(work.variables) * work.stride;
  Doubles ratios = spread(__builtin_inf());
  for (int slot = 0; slot < work.stride; slot += kDoubles) {
    const Doubles rate = load(work.rates + slot);
    const Doubles ratio = (most(load(duals + slot), Doubles{}) + kDualSlack) / rate;
    ratios = rate > work.tolerances.pivot ? least(ratios, ratio) : ratios;
  }
  const double ratio = least_lane(ratios);
  if (!(ratio < __builtin_inf())) return -1;

  Greatest<Doubles> largest{};
  for (int slot = 0; slot < work.stride; slot += kDoubles) {
    const Doubles rate = load(work.rates + slot);
    largest.add(load(duals + slot) <= ratio * rate ? rate : Doubles{}, double_indices() + static_cast<double>(slot));
  }
  return is_stalled ? break_tie(work, duals, ratio, largest.index()) : largest.index();
}

// With the stride known, the rates stay in registers.
template <int kStride>
void exchange_small(const PivotWork& work, int leaving, double step, double per_rate) {
  constexpr int kCount = kStride / kDoubles;
  Doubles rates[kCount];
  Doubles keep[kCount];
#pragma GCC unroll 16
  for (long k = 0; k < kCount; ++k) {
    const auto here = double_indices() + static_cast<double>(k * kDoubles) == static_cast<double>(leaving);
    rates[k] = here ? spread(-per_rate) : per_rate * load(work.rates + k * kDoubles);
    keep[k] = here ? Doubles{} : spread(1.0);
  }
  double* line = work.inverse;
  for (int v = 0; v <= work.variables; ++v, line += kStride) {
    const double factor = line[leaving];
    work.point[v] += factor * step;
#pragma GCC unroll 16
    for (long k = 0; k < kCount; ++k) {
      store(line + k * kDoubles, keep[k] * load(line + k * kDoubles) - factor * rates[k]);
    }
  }
}

// The inverse of a large program is mostly zeros, as are the rates.
void exchange_large(const PivotWork& work, int leaving, double step, double per_rate) {
  constexpr double kNoise = 1e-14;
  for (int slot = 0; slot < work.stride; slot += kDoubles) store(work.rates + slot, per_rate * load(work.rates + slot));
  double* line = work.inverse;
  for (int v = 0; v <= work.variables; ++v, line += work.stride) {
    const double factor = line[leaving];
    if (factor == 0) continue;
    if (v < work.variables && __builtin_fabs(factor) < kNoise) {
      line[leaving] = 0;
      continue;
    }
    work.point[v] += factor * step;
    for (int slot = 0; slot < work.stride; slot += kDoubles) {
      store(line + slot, load(line + slot) - factor * load(work.rates + slot));
    }
    line[leaving] = factor * per_rate;
  }
}

void exchange(const PivotWork& work, int leaving, double depth) {
  const double per_rate = 1 / work.rates[leaving];
  switch (work.stride) {
    case 8:
      return exchange_small<8>(work, leaving, depth * per_rate, per_rate);
    case 16:
      return exchange_small<16>(work, leaving, depth * per_rate, per_rate);
    case 24:
      return exchange_small<24>(work, leaving, depth * per_rate, per_rate);
    case 32:
      return exchange_small<32>(work, leaving, depth * per_rate, per_rate);
    default:
      return exchange_large(work, leaving, depth * per_rate, per_rate);
  }
}

}  // namespace

template <>
Verdict pivot_until_done<kThisSet>(PivotWork& work, double cutoff, int most_pivots) {
  const double& objective = work.point[work.variables];
  int stalled = 0;
  for (int pivot = 0; pivot < most_pivots; ++pivot, ++work.pivots) {
    if (objective > cutoff) return Verdict::above_cutoff;
    if (stalled == kStallPerVariable * work.variables) start_second_objective(work);
    const bool is_stalled = stalled >= kStallPerVariable * work.variables;
    const Entering entering =
        work.blocks != nullptr ? most_violated_in_blocks(work, is_stalled) : most_violated_suspect(work);
    work.entering = entering.row;
    if (work.entering < 0) return Verdict::optimal;
    const Row& row = work.rows[work.entering];
    compute_rates(work, row);
    const int leaving = leaving_slot(work, is_stalled);
    if (leaving < 0) return Verdict::infeasible;
    const double before = objective;
    exchange(work, leaving, entering.depth);
    work.tight[leaving] = work.entering;
    stalled = objective > before + kDualSlack ? 0 : stalled + 1;
  }
  return Verdict::unfinished;
}

template <>
int force_pivot<kThisSet>(PivotWork& work, int row, const double* open) {
  constexpr double kSoundPivot = 1e-3;
  compute_rates(work, work.rows[row]);
  Greatest<Doubles> largest{spread(kSoundPivot)};
  for (int slot = 0; slot < work.stride; slot += kDoubles) {
    const Doubles rate = load(work.rates + slot);
    largest.add(most(rate, -rate) * load(open + slot), double_indices() + static_cast<double>(slot));
  }
  if (!(largest.value() > kSoundPivot)) return -1;
  const int slot = largest.index();
  exchange(work, slot, violation(work.rows[row], work.point));
  work.tight[slot] = row;
  ++work.pivots;
  return slot;
}

}  // namespace snug
