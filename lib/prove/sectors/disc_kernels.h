// The inner loops over discs, on plain arrays so that they can be built for each instruction set.
// They only choose which condition to look at, so single precision costs no proof anything.
#pragma once

#include "lp/instruction_set.h"

namespace snug {

// Unused entries have the radius kUnused.
struct alignas(64) DiscArray {
  static constexpr float kUnused = -1e9F;
  static constexpr int kMost = 128;
  float x[kMost];
  float y[kMost];
  float radius[kMost];
};

struct DeepestPair {
  float depth = 0;
  int first = -1;
  int second = -1;
};

// Turns the first `count` discs by (c, s), which need not be of unit length, and moves them by (x, y).
template <InstructionSet>
void move_discs(const DiscArray& from, int count, const float (&pose)[4], DiscArray& to);

// The pair that overlaps most, if by more than `above`.
template <InstructionSet>
DeepestPair deepest_pair(const DiscArray& a, int a_count, const DiscArray& b, int b_count, float above);

// Of discs stored in blocks of 8 x, 8 y and 8 radii, the one that reaches farthest along (x, y), if past `above`.
template <InstructionSet>
int farthest_disc(const double* blocks, int count, double x, double y, double above);

}  // namespace snug
