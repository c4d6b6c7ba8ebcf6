// Takes a part downhill to the bottom of its niche. Each shape near it counts as a half-plane, and the cheapest point
// among those lies where two of their edges cross, so a few steps do what would take dozens of probes.
#pragma once

#include "nest/floor.h"

namespace snug {

// The cost of small moves from one place.
class SlopeModel {
 public:
  struct Step {
    Point move;
    float gain = 0;
  };

  void clear() { count_ = 0; }
  // Those that are too many are left out.
  void add(const PricedSlope& priced);
  size_t size() const { return count_; }
  Step best_step(float reach) const;

 private:
  static constexpr size_t kGroups = 3;

  Four cost(Four x, Four y) const;

  size_t count_ = 0;
  std::array<Four, kGroups> depths_ = {}, xs_ = {}, ys_ = {};
  std::array<float, 4 *kGroups> rates_ = {}, tolls_ = {};
};

class Settler {
 public:
  explicit Settler(Floor& floor) : floor_(floor) {}

  // Moves the aimed item's place in steps of at most `reach`, and returns its cost. It gives up early where that would
  // stay above `enough`.
  double settle(Point& at, const float* weights, double reach, double enough);
  double effort() const { return effort_; }

 private:
  Floor& floor_;
  SlopeModel model_;
  std::vector<PricedSlope> slopes_;
  double effort_ = 0;
};

}  // namespace snug
