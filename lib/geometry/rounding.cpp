#include "geometry/rounding.h"

#include <string>

namespace snug {

void check_edge_limit(double edges) {
  if (edges <= static_cast<double>(kEdgeLimit)) return;
  throw LimitError("the operation needs more than the limit of " + std::to_string(kEdgeLimit) +
                   " edges and crossings; simplify the shapes or allow a larger error");
}

void check_coordinate_limit(Point point) {
  static_assert(kCoordinateLimit == 1e15);
  if (!within_coordinate_limit(point)) throw LimitError("a coordinate of the result is past the limit of 1e15");
}

}  // namespace snug
