// Standoffs of two convex outlines that lose only the square of a step, where slices lose the step itself.
//
// An entry need not hold between the steps. It holds in the mean, which is all that a cut needs (see cut_maker.cpp):
// round the bearing and both angles of a free pair to steps, with one random fraction for all three. Then for any
// push, the mean of the entry times the cosine from bearing to push is at most the pair's distance times its own
// cosine, plus `mean_error`, as long as those cosines are positive.
#pragma once

#include <memory>

#include "prove/sectors/cuts/standoffs.h"

namespace snug {

class ConvexOutline {
 public:
  // Of the hull of the points, about the pivot. Null if it is thin, or has many corners.
  static std::unique_ptr<ConvexOutline> of(const Ring& points);
  explicit ConvexOutline(const Ring& hull);

  // The least height of an edge, over the distance of the farthest corner.
  double roundness() const { return inradius_ / reach_; }
  // As Standoffs::fill.
  void fill(ConvexOutline& second, int level, int first_twist, double entry_unit, Entry* lines);
  double mean_error(const ConvexOutline& second, int level) const;

 private:
  struct Edge {
    double angle = 0;  // Of its normal, in radians.
    Point normal;
    Point from;
    double height = 0;
    double length = 0;
  };

  double low_reach(double angle, Point along, double step) const;
  const float* secants(int level);

  std::vector<Edge> edges_;  // By angle.
  double inradius_ = kInfinity;
  double reach_ = 0;
  Once made_[Standoffs::kLevels];
  AlignedVector<float> secants_[Standoffs::kLevels];
  void (*lower_line_)(float*, const float*, float, int, int);
};

}  // namespace snug
