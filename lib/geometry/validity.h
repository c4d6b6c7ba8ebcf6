// Whether rings bound a region as region.h demands. Exact, in O(n log n).
//
// Repeated and collinear points are allowed, and so are rings that touch themselves or each other at points.
#pragma once

#include <optional>
#include <vector>

#include "geometry/region.h"
#include "geometry/sweep.h"

namespace snug {

struct Fault {
  enum class Kind {
    crossing,  // Two edges cross.
    overlap,   // Two edges run along each other, as in a spike or a shared side.
    winding,   // Rings cross at a vertex, or a ring runs the wrong way for where it lies.
  };
  Kind kind = Kind::crossing;
  Point at;
};

// The leftmost fault, or none if the region is valid.
std::optional<Fault> find_fault(const Region& region);

// The region's edges, without those of length zero.
std::vector<Segment> segments_of(const Region& region);

}  // namespace snug
