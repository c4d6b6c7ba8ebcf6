// How deep a point lies in a bounded region, in a few nanoseconds and to about single precision.
// A grid gives each cell the edges that can be nearest. Deep inside, it keeps only four, and may say a little too much.
#pragma once

#include <cstdint>
#include <map>

#include "geometry/region.h"
#include "search/layout/four.h"

namespace snug {

class DepthTable {
 public:
  // The region's size should be about 1.
  explicit DepthTable(const Region& region);

  // Zero outside.
  float depth(Point point) const {
    const auto x = static_cast<float>(point.x);
    const auto y = static_cast<float>(point.y);
    const int column = std::clamp(static_cast<int>((x - low_x_) * per_width_), 0, side_ - 1);
    const int row = std::clamp(static_cast<int>((y - low_y_) * per_height_), 0, side_ - 1);
    const Edges* edges = batches_.data() + cells_[static_cast<unsigned>(row * side_ + column)];
    Nearness nearest = edges->nearness(x, y);
    while (edges->more_follow) [[unlikely]] {
        const Nearness next = (++edges)->nearness(x, y);
        nearest = {least(next.squared, nearest.squared), next.squared < nearest.squared ? next.inward : nearest.inward};
      }
    const Four squared = -all_greatest(-nearest.squared);
    return std::sqrt(
        greatest(((nearest.squared == squared) & (nearest.inward > edges->least_inward)) ? squared : Four{}));
  }

  // Of making it, in microseconds.
  double effort() const { return effort_; }

 private:
  struct Nearness {
    Four squared;
    Four inward;
  };
  struct Edges {
    Four x, y, along_x, along_y, span;
    float least_inward = 0;  // Far below zero in a cell that lies inside, and far above in one outside.
    bool more_follow = false;

    // Two edges are equally near past their common corner. Then the one that faces the point more tells its side.
    Nearness nearness(float px, float py) const {
      const Four along = (px - x) * along_x + (py - y) * along_y;
      const Four inward = (py - y) * along_x - (px - x) * along_y;
      const Four past = most(most(-along, along - span), Four{});
      return {inward * inward + 1.02F * past * past, inward};
    }
    void set(size_t lane, const Edges& from, size_t from_lane);
  };
  using Choice = std::vector<std::uint32_t>;

  std::uint32_t batch_for(const std::vector<Edges>& all, size_t count, Point centre, double radius,
                          std::map<Choice, std::uint32_t>& made);

  float low_x_ = 0;
  float low_y_ = 0;
  float per_width_ = 0;
  float per_height_ = 0;
  int side_ = 1;
  std::vector<std::uint16_t> cells_;
  std::vector<Edges> batches_;
  double effort_ = 0;
};

}  // namespace snug
