// The inner loops of standoffs and cuts, on plain arrays so that they can be built for each instruction set.
// A `line` has one number for each step of a turn, and then the first kWrap once more.
#pragma once

#include <cstdint>

#include "lp/instruction_set.h"

namespace snug {

inline constexpr int kWrap = 16;  // The widest vector.
inline constexpr float kFar = 1e18F;

inline constexpr int kMostSteps = 1536;
inline constexpr int kTwistsPerBand = 8;
inline constexpr int kScanlinesPerGroup = 16;

// The end of a slice, in whole grains. The difference of any two is one too.
using End = std::int16_t;
inline constexpr End kFarthestEnd = 16383;

// A standoff, in halves of a grain.
using Entry = std::uint16_t;

// A part cut by parallel scanlines, at each bearing: one line of left ends and one of right ends for each scanline.
// They are ordered from the pivot outward. Where a scanline misses the part, the ends are kFarthestEnd and its
// negative.
struct Slices {
  const End* ends = nullptr;
  int scanlines = 0;
  // In the same form, two for each group of scanlines: the span of its even ones, and that of its odd ones.
  const End* spans = nullptr;
};

// Fills the lines of a band with standoffs, for the twists from `first_twist` on.
template <InstructionSet>
void sweep_standoffs(Slices first, Slices second, int steps, int first_twist, Entry* lines);

// Lowers each entry of the line to `height` times a factor. The factors are a line too, read from `start` on.
template <InstructionSet>
void lower_line(float* line, const float* factors, float height, int start, int steps);

// The dot product of (x, y) with each of so many directions, and then kWrap times the padding. All arrays are as long.
template <InstructionSet>
void fill_terms(const double* xs, const double* ys, int count, double x, double y, float padding, float* terms);

// A linear function on a box of steps. At the point (k, i, j) its value is
//   lines[i - j + seconds - 1][(start + k + i) % steps] * weights[k] + first_terms[i] + second_terms[j].
// `weights` is followed by kWrap zeros, and the other arrays by kWrap times kFar.
struct BoxFunction {
  const Entry* const* lines = nullptr;
  const float* weights = nullptr;
  const float* zeros = nullptr;  // As many as there are weights.
  const float* first_terms = nullptr;
  const float* second_terms = nullptr;
  int bearings = 0;
  int firsts = 0;
  int seconds = 0;
  int start = 0;
  int steps = 0;
};

struct BoxPoint {
  int k = 0;
  int i = 0;
  int j = 0;
  float value = 0;
};

// Of the points on the box's six faces, one where the function is least. Only one twist in `every` is looked at.
template <InstructionSet>
BoxPoint least_on_faces(const BoxFunction& function, int every);

// Rows about six numbers, stored term by term, with the floors last. Unused ones are all zero.
struct alignas(64) CutArray {
  static constexpr int kMost = 64;
  static constexpr int kTerms = 6;
  float terms[kTerms + 1][kMost];
};

// The one that the point breaks most, if by more than `above`, or else -1.
template <InstructionSet>
int most_broken_cut(const CutArray& cuts, int count, const float (&point)[CutArray::kTerms], float above);

}  // namespace snug
