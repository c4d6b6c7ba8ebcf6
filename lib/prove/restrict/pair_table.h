// A hypothesis's regions U_ij, one for every pair of bodies, and the account of their slack.
//
// An intersection keeps the smaller slack, and a rounding takes away what it moved. A step that would leave none is
// not taken, so an empty region always proves that the hypothesis has no solution.
#pragma once

#include "geometry/half_planes.h"
#include "prove/restrict/precision.h"

namespace snug {

class PairTable {
 public:
  // Takes the regions. A pair that has none gets the whole plane, and one that is low on slack is grown.
  PairTable(std::vector<PairRegion> regions, const Precision& precision);
  // In order, without those that are the whole plane.
  std::vector<PairRegion> take_regions();

  size_t bodies() const { return precision_.bodies(); }
  Body end() const { return precision_.end(); }
  // In either order. The region is always that of the lower body to the higher.
  size_t index(Body a, Body b) const {
    const size_t higher = std::max(a, b).number();
    return higher * (higher - 1) / 2 + std::min(a, b).number();
  }
  PairRegion& at(Body a, Body b) { return pairs_[index(a, b)]; }
  std::vector<PairRegion>& pairs() { return pairs_; }

 private:
  const Precision& precision_;
  std::vector<PairRegion> pairs_;
};

// Intersects with a region that has the given slack. Returns the share of the area that went. If that is less than
// `worthwhile`, the pair stays as it is.
double narrow(PairRegion& pair, const Region& within, double slack, double worthwhile = -kInfinity);

// Likewise for half-planes that the solutions lie in. Each is first moved out by `slack`. An unbounded region stays.
double narrow(PairRegion& pair, std::vector<HalfPlane> within, double slack, double worthwhile = -kInfinity);

// Marks the pairs of one body as needing restriction.
void unsettle(Hypothesis& hypothesis, Body body);
// Does nothing unless the limit is lower.
void lower_limit(Hypothesis& hypothesis, double limit);

}  // namespace snug
