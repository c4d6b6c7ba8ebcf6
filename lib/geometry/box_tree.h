// Finds the boxes that meet a box. Quick when neighbours in the list are near each other, as the edges of a ring are.
#pragma once

#include <array>
#include <vector>

#include "geometry/point.h"

namespace snug {

inline Box box_of(Point a, Point b) {
  return {{std::min(a.x, b.x), std::min(a.y, b.y)}, {std::max(a.x, b.x), std::max(a.y, b.y)}};
}

inline Box joined(const Box& a, const Box& b) {
  return {{std::min(a.low.x, b.low.x), std::min(a.low.y, b.low.y)},
          {std::max(a.high.x, b.high.x), std::max(a.high.y, b.high.y)}};
}

class BoxTree {
 public:
  BoxTree() = default;

  // Holds box_at(0) to box_at(count - 1).
  template <class BoxAt>
  BoxTree(size_t count, BoxAt&& box_at) : count_(count), nodes_(2 * count) {
    for (size_t i = 0; i < count; ++i) nodes_[count + i] = box_at(i);
    for (size_t i = count; i-- > 1;) nodes_[i] = joined(nodes_[2 * i], nodes_[2 * i + 1]);
  }

  Box bounds() const { return count_ == 0 ? Box{} : nodes_[1]; }

  // Whether test(i) holds for some box that meets `box`. Stops at the first.
  template <class Test>
  bool any(const Box& box, Test&& test) const {
    std::array<size_t, 64> stack;
    size_t height = 0;
    if (count_ > 0) stack[height++] = 1;
    while (height > 0) {
      size_t node = stack[--height];
      for (; nodes_[node].meets(box); node *= 2) {
        if (node >= count_) {
          if (test(node - count_)) return true;
          break;
        }
        stack[height++] = 2 * node + 1;
      }
    }
    return false;
  }

  template <class Visit>
  void each(const Box& box, Visit&& visit) const {
    any(box, [&](size_t index) {
      visit(index);
      return false;
    });
  }

 private:
  size_t count_ = 0;
  std::vector<Box> nodes_;  // Node i has the children 2i and 2i + 1; the leaves come last.
};

}  // namespace snug
