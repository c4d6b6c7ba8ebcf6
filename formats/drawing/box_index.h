// Finds the boxes that meet a box, among boxes in any order.
#pragma once

#include <cstdint>
#include <vector>

#include "formats/bytes/limits.h"
#include "geometry/box_tree.h"

namespace snug::drawing {

// Bounds the comparisons that one drawing may cost, so that a heap of lines in one place is refused and not waited for.
class Effort {
 public:
  explicit Effort(Limit limit = kEffortLimit) : limit_(limit) {}

  void spend(size_t steps = 1) {
    if ((spent_ += steps) > limit_.most) throw InputError(limit_.message());
  }

 private:
  Limit limit_;
  size_t spent_ = 0;
};

class BoxIndex {
 public:
  explicit BoxIndex(const std::vector<Box>& boxes) {
    Box all;
    for (const Box& box : boxes) all.add(box.centre());
    const double scale = all.diagonal() > 0 ? 0x1p31 / all.diagonal() : 0;
    order_.reserve(boxes.size());
    for (const Box& box : boxes) {
      const Point cell = scale * (box.centre() - all.low);
      order_.emplace_back(spread(cell.x) | spread(cell.y) << 1, order_.size());
    }
    std::ranges::sort(order_);
    tree_ = BoxTree(boxes.size(), [&](size_t rank) { return boxes[order_[rank].second]; });
  }

  template <class Visit>
  void each(const Box& box, Effort& effort, Visit&& visit) const {
    tree_.each(box, [&](size_t rank) {
      effort.spend();
      visit(order_[rank].second);
    });
  }

 private:
  // Every other bit of a place on the Z-order curve, along which neighbours in the list are near in the plane.
  static std::uint64_t spread(double cell) {
    auto bits = static_cast<std::uint64_t>(cell);
    bits = (bits | bits << 16) & 0x0000FFFF0000FFFF;
    bits = (bits | bits << 8) & 0x00FF00FF00FF00FF;
    bits = (bits | bits << 4) & 0x0F0F0F0F0F0F0F0F;
    bits = (bits | bits << 2) & 0x3333333333333333;
    return (bits | bits << 1) & 0x5555555555555555;
  }

  std::vector<std::pair<std::uint64_t, size_t>> order_;
  BoxTree tree_;
};

inline Box box_around(Point point, double reach) { return Box{point, point}.grown(reach); }

}  // namespace snug::drawing
