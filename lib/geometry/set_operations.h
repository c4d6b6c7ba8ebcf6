// Regions from any rings, and set operations on regions, by nearest pair rounding.
//
// Results are as rounding.h promises. Operands may be bounded or `outside`, and may have the slight faults that
// rounding leaves after a motion. Time is O((n + crossings) log n).
#pragma once

#include <vector>

#include "geometry/rounding.h"

namespace snug {

// Which winding numbers count as inside. Far away the number is 0, or 1 for an `outside` region.
enum class Fill { positive, nonzero, even_odd };

// The rings may cross, overlap and repeat points.
Region rounded(const Region& rings, Fill fill, Rounding& rounding);

// A shape, or lines that are rounded along with shapes.
struct Linework {
  Region region = {};
  std::vector<std::vector<Point>> lines = {};
};

// Rounds all as one arrangement, so that they share the vertices where they meet. Regions are filled even-odd.
std::vector<Linework> rounded_together(const std::vector<Linework>& lineworks, Rounding& rounding);

enum class SetOperation { intersection, join, difference, symmetric_difference };

Region combined(const Region& a, SetOperation operation, const Region& b, Rounding& rounding);

// Combines any number of regions as a balanced tree, which keeps O(log n) of them and the work near n log n.
// A difference takes all later regions from the first.
class Combination {
 public:
  Combination(SetOperation operation, Rounding& rounding) : operation_(operation), rounding_(rounding) {}
  void add(Region region);
  // Of no region: the empty set.
  Region take();

 private:
  void combine_last_two();

  SetOperation operation_;
  Rounding& rounding_;
  size_t count_ = 0;
  std::vector<Region> stack_;
};

// For callers that keep no account.
Region rounded(const Region& rings, Fill fill = Fill::positive);
Region intersection(const Region& a, const Region& b);
Region united(const Region& a, const Region& b);
Region difference(const Region& a, const Region& b);
Region symmetric_difference(const Region& a, const Region& b);

}  // namespace snug
