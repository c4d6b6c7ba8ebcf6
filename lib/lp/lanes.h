// Vectors as wide as the instruction set of the build. Only for *_lanes.cpp files (see instruction_set.h).
//
// Such a file must call no inline function that other files share: the linker keeps one copy of it, which could be
// the one with wide instructions. That is why all here is static.
#pragma once

#include "lp/instruction_set.h"

namespace snug::lanes {

constexpr InstructionSet kThisSet = InstructionSet::SNUG_INSTRUCTION_SET;

#if defined(__AVX512F__)
constexpr int kBytes = 64;
#elif defined(__AVX2__)
constexpr int kBytes = 32;
#else
constexpr int kBytes = 16;
#endif
constexpr int kDoubles = kBytes / 8;
constexpr int kFloats = kBytes / 4;

using Doubles = double __attribute__((vector_size(kBytes)));
using Floats = float __attribute__((vector_size(kBytes)));

template <class Vector, class Number>
static inline Vector load_as(const Number* from) {
  Vector vector;
  __builtin_memcpy(&vector, from, sizeof vector);
  return vector;
}
static inline Doubles load(const double* from) { return load_as<Doubles>(from); }
static inline Floats load(const float* from) { return load_as<Floats>(from); }

template <class Number, class Vector>
static inline void store(Number* to, Vector vector) {
  __builtin_memcpy(to, &vector, sizeof vector);
}

static inline Doubles spread(double number) { return number - Doubles{}; }
static inline Floats spread(float number) { return number - Floats{}; }

template <class Vector>
static inline Vector least(Vector a, Vector b) {
  return a < b ? a : b;
}
template <class Vector>
static inline Vector most(Vector a, Vector b) {
  return a > b ? a : b;
}

// Folds the lanes by halves, and so in the same order at any width.
template <class Vector, class Fold>
static inline auto fold(Vector v, Fold by) {
  constexpr auto kCount = sizeof v / sizeof v[0];
  if constexpr (kCount == 2) {
    return by(v[0], v[1]);
  } else if constexpr (kCount == 4) {
    return fold(by(__builtin_shufflevector(v, v, 0, 1), __builtin_shufflevector(v, v, 2, 3)), by);
  } else if constexpr (kCount == 8) {
    return fold(by(__builtin_shufflevector(v, v, 0, 1, 2, 3), __builtin_shufflevector(v, v, 4, 5, 6, 7)), by);
  } else {
    return fold(by(__builtin_shufflevector(v, v, 0, 1, 2, 3, 4, 5, 6, 7),
                   __builtin_shufflevector(v, v, 8, 9, 10, 11, 12, 13, 14, 15)),
                by);
  }
}
template <class Vector>
static inline auto least_lane(Vector v) {
  return fold(v, [](auto a, auto b) { return least(a, b); });
}
template <class Vector>
static inline auto most_lane(Vector v) {
  return fold(v, [](auto a, auto b) { return most(a, b); });
}

static inline Doubles double_indices() {
  constexpr double kIndices[] = {0, 1, 2, 3, 4, 5, 6, 7};
  return load(kIndices);
}
static inline Floats float_indices() {
  constexpr float kIndices[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  return load(kIndices);
}

static inline Floats root(Floats v) {
  Floats result;
  for (int lane = 0; lane < kFloats; ++lane) result[lane] = __builtin_sqrtf(v[lane]);
  return result;
}

// The greatest of many values and where it stands. Of equals, the first, whatever the width.
template <class Vector>
struct Greatest {
  Vector values;
  Vector indices = {};

  void add(Vector more, Vector at) {
    const auto better = more > values;
    values = better ? more : values;
    indices = better ? at : indices;
  }
  auto value() const { return most_lane(values); }
  int index() const { return static_cast<int>(least_lane(values == value() ? indices : 1e9F - Vector{})); }
};

}  // namespace snug::lanes
