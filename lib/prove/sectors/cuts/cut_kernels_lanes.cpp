#include "prove/sectors/cuts/cut_kernels.h"

#include "lp/lanes.h"

namespace snug {
namespace {

using namespace lanes;

constexpr int kEnds = kBytes / 2 < kWrap ? kBytes / 2 : kWrap;
using Ends = End __attribute__((vector_size(2 * kEnds)));
using Entries = Entry __attribute__((vector_size(2 * kEnds)));

// So many twists ahead of the walk, a line is asked for from memory.
constexpr int kTwistsAhead = 6;
constexpr int kFewestStepsToPrefetch = 768;
constexpr int kEntriesPerCacheLine = 32;

// GCC makes one instruction of this loop, but not of a conversion of vectors.
Floats widened(const Entry* entries) {
  using Wholes = int __attribute__((vector_size(kBytes)));
  Wholes wholes;
#pragma GCC unroll 16
  for (int lane = 0; lane < kFloats; ++lane) wholes[lane] = entries[lane];
  return __builtin_convertvector(wholes, Floats);
}

[[gnu::always_inline]] inline void prefetch(const BoxFunction& f, int twist) {
  if (twist >= f.firsts) return;
  const Entry* line = f.lines[twist + f.seconds - 1];
  const int end = f.start + least(f.firsts, f.seconds + twist) + f.bearings + kEntriesPerCacheLine;
  for (int at = f.start + most(twist, 0); at < end; at += kEntriesPerCacheLine)
    __builtin_prefetch(line + least(at >= f.steps ? at - f.steps : at, f.steps));
}

// The faces are walked in runs along which the twist stays the same, since those lie together in memory. Each twist has
// two runs along the bearing, where the angles are at their ends, and two along the angles, where the bearing is.
// Calls take(values, k, i, whether it runs along the bearing) for each vector. Most boxes do not wrap round a turn.
template <bool kWraps, class Take>
[[gnu::always_inline]] inline void walk(const BoxFunction& f, int twist, Take take) {
  const Entry* line = f.lines[twist + f.seconds - 1];
  const long low = most(twist, 0);
  const long high = least(f.firsts, f.seconds + twist) - 1;
  const auto wrapped = [&](long at) { return kWraps && at >= f.steps ? at - f.steps : at; };
  const auto start = [&](long k, long i) { return wrapped(wrapped(f.start + k + i)); };
  const auto next = [&](long& at) {
    const Floats standoffs = widened(line + at);
    at = wrapped(at + kFloats);
    return standoffs;
  };

  const float low_rest = f.first_terms[low] + f.second_terms[low - twist];
  const float high_rest = f.first_terms[high] + f.second_terms[high - twist];
  for (long k = 0, at_low = start(0, low), at_high = start(0, high); k < f.bearings; k += kFloats) {
    const Floats weights = load(f.weights + k);
    const Floats zeros = load(f.zeros + k);
    take(next(at_low) * weights + (zeros + low_rest), k, low, true);
    take(next(at_high) * weights + (zeros + high_rest), k, high, true);
  }
  const long last = f.bearings - 1;
  for (long i = low, at_first = start(0, low), at_last = start(last, low); i <= high; i += kFloats) {
    const Floats rest = load(f.first_terms + i) + load(f.second_terms + i - twist);
    take(next(at_first) * f.weights[0] + rest, 0, i, false);
    take(next(at_last) * f.weights[last] + rest, last, i, false);
  }
}

template <bool kWraps>
Greatest<Floats> lowest_twists(const BoxFunction& function, int every) {
  Greatest<Floats> best{spread(-kFar)};
  const bool is_large = function.steps >= kFewestStepsToPrefetch;
  for (int ahead = 0; is_large && ahead < kTwistsAhead; ++ahead)
    prefetch(function, 1 - function.seconds + ahead * every);
  for (int twist = 1 - function.seconds; twist < function.firsts; twist += every) {
    if (is_large) prefetch(function, twist + kTwistsAhead * every);
    // Two in turn, so that neither waits for the other.
    Floats lowest = spread(kFar);
    Floats other = lowest;
    walk<kWraps>(function, twist, [&](Floats values, long, long, bool) {
      const Floats lower = least(other, values);
      other = lowest;
      lowest = lower;
    });
    best.add(-least(lowest, other), spread(static_cast<float>(twist)));
  }
  return best;
}

// For each twist of a band, the second part's ends lie one step farther back.
bool may_raise(const Ends (&standoffs)[kTwistsPerBand], const End* first_right, const End* second_left) {
  using Words = unsigned long __attribute__((vector_size(sizeof(Ends))));
  const auto right = load_as<Ends>(first_right);
  Ends beyond{};
#pragma GCC unroll 8
  for (int row = 0; row < kTwistsPerBand; ++row) beyond |= right - load_as<Ends>(second_left - row) > standoffs[row];
  return fold(__builtin_bit_cast(Words, beyond), [](auto a, auto b) { return a | b; }) != 0;
}

// On one scanline the parts overlap at each distance between `near` and `far`. If the distances that are known to
// overlap reach past `near`, they reach to `far`. This takes `count` scanlines, one in each `by`.
void raise(Ends (&standoffs)[kTwistsPerBand], const End* a, const End* b, long stride, long by, long count) {
  Ends rows[kTwistsPerBand];
#pragma GCC unroll 8
  for (int row = 0; row < kTwistsPerBand; ++row) rows[row] = standoffs[row];
  for (long taken = 0; taken < count; ++taken) {
    const long line = 2 * taken * by * stride;
    const auto left = load_as<Ends>(a + line);
    const auto right = load_as<Ends>(a + line + stride);
#pragma GCC unroll 8
    for (int row = 0; row < kTwistsPerBand; ++row) {
      const Ends near = left - load_as<Ends>(b + line + stride - row);
      const Ends far = right - load_as<Ends>(b + line - row);
      rows[row] = most<Ends>(rows[row], far & (near < rows[row]));
    }
  }
#pragma GCC unroll 8
  for (int row = 0; row < kTwistsPerBand; ++row) standoffs[row] = rows[row];
}

}  // namespace

// A scanline adds nothing where its far end is known already, and most spans can be passed over for that.
template <>
void sweep_standoffs<kThisSet>(Slices first, Slices second, int steps, int first_twist, Entry* lines) {
  const long stride = steps + kWrap;
  const long scanlines = least(first.scanlines, second.scanlines);
  Ends known[kMostSteps / kEnds][kTwistsPerBand];
  __builtin_memset(known, 0, static_cast<unsigned>(steps / kEnds) * sizeof known[0]);
  for (long start = 0; start < scanlines; start += kScanlinesPerGroup) {
    const long spans = start / kScanlinesPerGroup * 4 * stride;
    long other = steps - first_twist;
    for (long at = 0; at < steps; at += kEnds) {
      Ends(&standoffs)[kTwistsPerBand] = known[at / kEnds];
      const auto may_add = [&](long side) {
        const long span = spans + 2 * side * stride;
        return may_raise(standoffs, first.spans + span + stride + at, second.spans + span + other);
      };
      const bool sides[] = {may_add(0), may_add(1)};
      if (sides[0] || sides[1]) {
        const long from = start + (sides[0] ? 0 : 1);
        const long by = sides[0] && sides[1] ? 1 : 2;
        const long count = (least(scanlines, start + kScanlinesPerGroup) - from + by - 1) / by;
        raise(standoffs, first.ends + 2 * from * stride + at, second.ends + 2 * from * stride + other, stride, by,
              count);
      }
      other += kEnds;
      other -= other >= steps + kTwistsPerBand ? steps : 0;
    }
  }
  for (int row = 0; row < kTwistsPerBand; ++row) {
    for (int at = 0; at < steps; at += kEnds)
      store(lines + row * stride + at, 2 * __builtin_convertvector(known[at / kEnds][row], Entries));
  }
}

template <>
void fill_terms<kThisSet>(const double* xs, const double* ys, int count, double x, double y, float padding,
                          float* terms) {
  using Narrowed = float __attribute__((vector_size(kBytes / 2)));
  for (int at = 0; at < count; at += kDoubles)
    store(terms + at, __builtin_convertvector(x * load(xs + at) + y * load(ys + at), Narrowed));
  for (int at = 0; at < kWrap; at += kFloats) store(terms + count + at, spread(padding));
}

template <>
void lower_line<kThisSet>(float* line, const float* factors, float height, int start, int steps) {
  for (int at = 0; at < steps; at += kFloats) {
    store(line + at, least(load(line + at), height * load(factors + start)));
    start += kFloats;
    start -= start >= steps ? steps : 0;
  }
}

template <>
BoxPoint least_on_faces<kThisSet>(const BoxFunction& function, int every) {
  const bool wraps = function.start + function.bearings + function.firsts > function.steps;
  const Greatest<Floats> best_twist =
      wraps ? lowest_twists<true>(function, every) : lowest_twists<false>(function, every);
  const int twist = best_twist.index();
  // Places are numbered by k and then i, so that of equals the same one wins at any width.
  const float value = -best_twist.value();
  const auto per_k = static_cast<float>(function.firsts);
  Floats first = spread(kFar);
  walk<true>(function, twist, [&](Floats values, long k, long i, bool along_bearing) {
    const Floats at = float_indices() * (along_bearing ? per_k : 1) + static_cast<float>(k * function.firsts + i);
    first = values == value ? least(first, at) : first;
  });
  const auto place = static_cast<int>(least_lane(first));
  return {place / function.firsts, place % function.firsts, place % function.firsts - twist, value};
}

template <>
int most_broken_cut<kThisSet>(const CutArray& cuts, int count, const float (&point)[CutArray::kTerms], float above) {
  Greatest<Floats> worst{spread(above)};
  for (int first = 0; first < count; first += kFloats) {
    Floats sums[2] = {load(cuts.terms[CutArray::kTerms] + first), {}};
#pragma GCC unroll 6
    for (int term = 0; term < CutArray::kTerms; ++term) sums[term % 2] -= point[term] * load(cuts.terms[term] + first);
    worst.add(sums[0] + sums[1], float_indices() + static_cast<float>(first));
  }
  return worst.value() > above ? worst.index() : -1;
}

}  // namespace snug
