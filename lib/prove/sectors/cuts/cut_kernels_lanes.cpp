#include "prove/sectors/cuts/cut_kernels.h"

#include "lp/lanes.h"

namespace snug {
namespace {

using namespace lanes;

// The faces are walked in runs along which the twist stays the same, since those lie together in memory.
// A run starts at (k, i, j). On the four faces of the angles it goes along k, and on the other two along i and j.
struct Run {
  int k = 0;
  int i = 0;
  int j = 0;
  bool along_bearing = false;
};

int run_count(const BoxFunction& f) { return 4 * (f.firsts + f.seconds) - 2; }

Run run_at(const BoxFunction& f, int number) {
  const int far_side = number % 2;
  int index = number / 2;
  if (index < f.firsts) return {0, index, far_side * (f.seconds - 1), true};
  index -= f.firsts;
  if (index < f.seconds) return {0, far_side * (f.firsts - 1), index, true};
  const int twist = index - f.seconds - (f.seconds - 1);
  return {far_side * (f.bearings - 1), twist > 0 ? twist : 0, twist > 0 ? 0 : -twist, false};
}

// Calls take(values, offset along the run) for each vector of it.
template <class Take>
[[gnu::always_inline]] inline void walk(const BoxFunction& f, Run run, Take take) {
  const float* line = f.lines[run.i - run.j + f.seconds - 1];
  int at = f.start + run.k + run.i;
  while (at >= f.steps) at -= f.steps;
  const auto next = [&] {
    const Floats standoffs = load(line + at);
    at += kFloats;
    at -= at >= f.steps ? f.steps : 0;
    return standoffs;
  };
  if (run.along_bearing) {
    const float rest = f.first_terms[run.i] + f.second_terms[run.j];
    for (int k = 0; k < f.bearings; k += kFloats) take(next() * load(f.weights + k) + load(f.zeros + k) + rest, k);
    return;
  }
  const int count = f.firsts - run.i < f.seconds - run.j ? f.firsts - run.i : f.seconds - run.j;
  const float weight = f.weights[run.k];
  for (int t = 0; t < count; t += kFloats)
    take(next() * weight + (load(f.first_terms + run.i + t) + load(f.second_terms + run.j + t)), t);
}

}  // namespace

// On one scanline the parts overlap at each distance between `near` and `far`. If the distances that are known to
// overlap reach past `near`, they reach to `far`.
template <>
void sweep_standoffs<kThisSet>(Slices first, Slices second, int steps, int first_twist, int rows, float* lines) {
  const long stride = steps + kWrap;
  const int scanlines = first.scanlines < second.scanlines ? first.scanlines : second.scanlines;
  for (long scanline = 0; scanline < scanlines; ++scanline) {
    const float* a = first.ends + 2 * scanline * stride;
    const float* b = second.ends + 2 * scanline * stride;
    for (int row = 0; row < rows; ++row) {
      float* line = lines + row * stride;
      int other = (steps - first_twist - row) % steps;
      for (int at = 0; at < steps; at += kFloats) {
        const Floats near = load(a + at) - load(b + stride + other);
        const Floats far = load(a + stride + at) - load(b + other);
        const Floats known = load(line + at);
        store(line + at, near < known ? most(known, far) : known);
        other += kFloats;
        other -= other >= steps ? steps : 0;
      }
    }
  }
}

template <>
BoxPoint least_on_faces<kThisSet>(const BoxFunction& function) {
  Greatest<Floats> best_run{spread(-kFar)};
  const int runs = run_count(function);
  for (int number = 0; number < runs; ++number) {
    Floats lowest = spread(kFar);
    walk(function, run_at(function, number), [&](Floats values, int) { lowest = least(lowest, values); });
    best_run.add(-lowest, spread(static_cast<float>(number)));
  }
  const Run run = run_at(function, best_run.index());
  Greatest<Floats> best{spread(-kFar)};
  walk(function, run, [&](Floats values, int at) { best.add(-values, float_indices() + static_cast<float>(at)); });
  const int at = best.index();
  if (run.along_bearing) return {at, run.i, run.j, -best.value()};
  return {run.k, run.i + at, run.j + at, -best.value()};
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
