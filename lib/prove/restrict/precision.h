// The lengths that keep "no" true and decide how coarse polygons may be (docs/ranges.md).
//
// A solution is a layout, or one that is spoilt by up to a thousandth of the tolerance. The search shrinks the parts by
// the larger margin, so each solution has a disc of slack around it in each root region.
#pragma once

#include "model/scene.h"

namespace snug {

class Precision {
 public:
  explicit Precision(const Scene& scene);

  double margin() const { return margin_; }
  // What a region starts with.
  double slack() const { return slack_; }
  // The container, the copies, and the far corner of a rectangle.
  const Scene& scene() const { return scene_; }
  size_t bodies() const { return scene_.copies() + (scene_.container().has_far_corner() ? 2 : 1); }
  Body end() const { return Body(bodies()); }
  bool is_copy(Body body) const { return body != kContainer && body < scene_.far_corner(); }

  // About how far a point of the body can be from where its middle angle puts it. Zero if it is not a copy.
  double sway(const Hypothesis& hypothesis, Body body) const;
  // The error of polygons where nothing sways. It falls with Hypothesis::detail.
  double grain(const Hypothesis& hypothesis) const;
  // The error of the polygons that stand for a body, in step with its sway. A power of two, so that they can be reused.
  double error(const Hypothesis& hypothesis, Body body) const;

 private:
  const Scene& scene_;
  double margin_;
  double slack_;
  std::vector<double> core_radii_;  // Of each copy's disc about its pivot.
};

// From the start of the first range to the end of the last. The ranges must rise.
inline AngleRange span_of(const AngleSet& angles) { return {angles.ranges.front().low, angles.ranges.back().high}; }

}  // namespace snug
