#include "prove/sectors/disc_kernels.h"

#include "lp/lanes.h"

namespace snug {

using namespace lanes;

namespace {

// With fewer, looking at all is quicker than choosing.
constexpr int kFewestToChoose = 16;

// Lists those of `a` that reach into the box around `b` by more than `above`, and returns how many.
int list_near(const DiscArray& a, int a_count, const DiscArray& b, int b_count, float above, int* list) {
  Floats sides[4] = {spread(DiscArray::kUnused), spread(DiscArray::kUnused), spread(DiscArray::kUnused),
                     spread(DiscArray::kUnused)};
  for (int j = 0; j < b_count; j += kFloats) {
    const Floats radius =
        float_indices() < static_cast<float>(b_count - j) ? load(b.radius + j) : spread(DiscArray::kUnused);
    sides[0] = most(sides[0], radius + load(b.x + j));
    sides[1] = most(sides[1], radius - load(b.x + j));
    sides[2] = most(sides[2], radius + load(b.y + j));
    sides[3] = most(sides[3], radius - load(b.y + j));
  }
  const float right = most_lane(sides[0]), left = most_lane(sides[1]), top = most_lane(sides[2]),
              bottom = most_lane(sides[3]);
  int count = 0;
  for (int i = 0; i < a_count; i += kFloats) {
    const Floats x = load(a.x + i);
    const Floats y = load(a.y + i);
    const Floats depths = load(a.radius + i) + least(least(right - x, left + x), least(top - y, bottom + y));
    for (int lane = 0; lane < least(kFloats, a_count - i); ++lane) {
      list[count] = i + lane;
      count += depths[lane] >= above ? 1 : 0;
    }
  }
  return count;
}

}  // namespace

template <>
void move_discs<kThisSet>(const DiscArray& from, int count, const float (&pose)[4], DiscArray& to) {
  const auto [x, y, c, s] = pose;
  for (int i = 0; i < count; i += kFloats) {
    store(to.x + i, x + c * load(from.x + i) - s * load(from.y + i));
    store(to.y + i, y + s * load(from.x + i) + c * load(from.y + i));
    store(to.radius + i, load(from.radius + i));
  }
}

template <>
DeepestPair deepest_pair<kThisSet>(const DiscArray& a, int a_count, const DiscArray& b, int b_count, float above) {
  int near[DiscArray::kMost];
  int count = a_count;
  if (b_count >= kFewestToChoose) {
    count = list_near(a, a_count, b, b_count, above, near);
  } else {
    for (int i = 0; i < count; ++i) near[i] = i;
  }
  Greatest<Floats> deepest{spread(above)};
  for (int j = 0; j < b_count; j += kFloats) {
    const Floats x = load(b.x + j);
    const Floats y = load(b.y + j);
    const Floats indices = float_indices() + static_cast<float>(j);
    const Floats radius = indices < static_cast<float>(b_count) ? load(b.radius + j) : spread(DiscArray::kUnused);
    const Floats at = indices * static_cast<float>(DiscArray::kMost);
    for (int k = 0; k < count; ++k) {
      const int i = near[k];
      const Floats dx = x - a.x[i];
      const Floats dy = y - a.y[i];
      deepest.add(radius + a.radius[i] - root(dx * dx + dy * dy), at + static_cast<float>(i));
    }
  }
  if (!(deepest.value() > above)) return {};
  const int index = deepest.index();
  return {deepest.value(), index % DiscArray::kMost, index / DiscArray::kMost};
}

template <>
int farthest_disc<kThisSet>(const double* blocks, int count, double x, double y, double above) {
  Greatest<Doubles> farthest{spread(above)};
  for (long i = 0; i < count; i += kDoubles) {
    const double* block = blocks + i / 8 * 24 + i % 8;
    farthest.add(x * load(block) + y * load(block + 8) + load(block + 16), double_indices() + static_cast<double>(i));
  }
  return farthest.value() > above ? farthest.index() : -1;
}

}  // namespace snug
