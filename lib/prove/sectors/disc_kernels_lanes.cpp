#include "prove/sectors/disc_kernels.h"

#include "lp/lanes.h"

namespace snug {

using namespace lanes;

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
  Greatest<Floats> deepest{spread(above)};
  for (int j = 0; j < b_count; j += kFloats) {
    const Floats x = load(b.x + j);
    const Floats y = load(b.y + j);
    const Floats indices = float_indices() + static_cast<float>(j);
    const Floats radius = indices < static_cast<float>(b_count) ? load(b.radius + j) : spread(DiscArray::kUnused);
    Floats at = indices * static_cast<float>(DiscArray::kMost);
    for (int i = 0; i < a_count; ++i, at += 1) {
      const Floats dx = x - a.x[i];
      const Floats dy = y - a.y[i];
      deepest.add(radius + a.radius[i] - root(dx * dx + dy * dy), at);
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
