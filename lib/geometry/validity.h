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

struct Inspection {
  std::optional<Fault> fault = {};  // The leftmost, or none if the region is valid.
  bool is_pinched = false;          // The boundary of a valid one touches itself.
};

Inspection inspect(const Region& region);
inline std::optional<Fault> find_fault(const Region& region) { return inspect(region).fault; }

// The region's edges, without those of length zero.
std::vector<Segment> segments_of(const Region& region);

}  // namespace snug
