// What a moving part would cost at every point of a grid, roughly. Adding up one stamp for each standing shape is some
// hundred times as quick as asking at each point, so a move sees every hole and not just those that it happens to try.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "geometry/half_planes.h"
#include "model/random.h"

namespace snug {

using Eight = std::int16_t __attribute__((vector_size(16)));

// The depths of one shape in another, at the points of a grid about the standing one's pivot.
class Stamp {
 public:
  // The depth is zero outside the box. All is in cells.
  Stamp(const Box& box, const std::function<float(Point)>& depth);
  size_t points() const { return 8 * levels_.size(); }

 private:
  friend class CostMap;
  // Eight columns, without the empty rows at their ends.
  struct Band {
    int bottom = 0;
    int top = 0;
    size_t start = 0;
  };

  int left_ = 0;
  std::vector<Band> bands_;
  std::vector<Eight> levels_;
};

class CostMap {
 public:
  // All free, with no point more than a quarter of a cell outside the box.
  void reset(const Box& box, double cell);
  // The standing shape is taken to the nearest point.
  void add(const Stamp& stamp, Point standing, float weight);
  // Only after the last stamp.
  void keep_within(const HalfPlane& wall);
  // One of the cheapest points, if any is left. Those within `radius` of it are then out of the running.
  std::optional<Point> take_cheapest(double radius, Random& random);
  // In computed microseconds, since the reset.
  double effort() const { return 0.1 + 6e-4 * static_cast<double>(work_); }

 private:
  std::int16_t* at(int column, int row) { return costs_.data() + row * stride_ + column + 8; }
  void bar(int row, int first, int last);
  std::int16_t least_in(int row);

  Point origin_;
  double cell_ = 1;
  int columns_ = 0;
  int rows_ = 0;
  std::ptrdiff_t stride_ = 0;  // A row has eight or more spare points at each end, for stamps to spill into.
  std::vector<std::int16_t> costs_;
  std::vector<std::int16_t> least_;  // For each row, once a point has been taken.
  size_t work_ = 0;
};

}  // namespace snug
