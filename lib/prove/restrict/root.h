// The root hypothesis's constraints for the present angles and limit (Milenkovic 1999, sections 2.2 and 2.6).
//
// Against a straight wall a part is held by its own least reach over its angles, which is tighter than the reach of its
// range intersection.
#pragma once

#include "prove/restrict/pair_table.h"
#include "prove/restrict/silhouettes.h"

namespace snug {

class RootRule {
 public:
  RootRule(const Scene& scene, const Precision& precision)
      : scene_(scene), precision_(precision), silhouettes_(scene, precision) {}

  // Returns the share of the pair's area that went. A pair with the container or the far corner is bounded afterwards.
  // The limit must be finite, unless the container is fixed.
  double apply(const Hypothesis& hypothesis, PairRegion& pair);
  // The hypothesis's sides, which can only cut a bounded region.
  double apply_sides(const Hypothesis& hypothesis, PairRegion& pair) const;

  size_t take_work() { return silhouettes_.take_work(); }

 private:
  double clear_of(RoundedRegion no_fit, PairRegion& pair) const;
  double within_walls(const Hypothesis& hypothesis, PairRegion& pair) const;
  double below_far_corner(const Hypothesis& hypothesis, PairRegion& pair) const;
  double under_hyperbola(const Hypothesis& hypothesis, PairRegion& pair) const;
  double within_box(PairRegion& pair, const Box& box) const;
  // How far the pivot must be from a wall that faces this way, for a solution.
  double clearance(const Hypothesis& hypothesis, Body body, Point normal) const;
  // The least and the largest sides of a rectangle.
  Box corner_range(const Hypothesis& hypothesis) const;

  const Scene& scene_;
  const Precision& precision_;
  Silhouettes silhouettes_;
};

}  // namespace snug
