// How deep a point lies in a bounded region, in a few nanoseconds and to about single precision.
// A grid gives each cell the edges that can be nearest. Deep inside, it keeps only four, and may say a little too much.
// Hundreds of tables must stay in the cache together, so each is a few kilobytes.
#pragma once

#include <array>
#include <cstdint>
#include <map>

#include "geometry/region.h"
#include "nest/four.h"

namespace snug {

class DepthTable {
 public:
  // The region's size should be about 1.
  explicit DepthTable(const Region& region);

  // Zero outside.
  float depth(float x, float y) const {
    const int column = std::clamp(static_cast<int>((x - low_x_) * per_width_), 0, side_ - 1);
    const int row = std::clamp(static_cast<int>((y - low_y_) * per_height_), 0, side_ - 1);
    const Batch* batch = batches_.data() + cells_[static_cast<unsigned>(row * side_ + column)];
    Nearness nearest = nearness(batch->edges, x, y);
    while (batch->more_follow) [[unlikely]] {
        const Nearness next = nearness((++batch)->edges, x, y);
        nearest = {least(next.squared, nearest.squared), next.squared < nearest.squared ? next.inward : nearest.inward};
      }
    const Four squared = -all_greatest(-nearest.squared);
    const float least_inward = batch->least_inward;
    return std::sqrt(greatest(((nearest.squared == squared) & (nearest.inward > least_inward)) ? squared : Four{}));
  }

  // Of making it, in microseconds.
  double effort() const;

 private:
  using Indices = std::array<std::uint16_t, 4>;
  struct Batch {
    Indices edges = {};
    std::int8_t least_inward = 0;  // Out of reach below in a cell that lies inside, and above in one outside.
    bool more_follow = false;
  };
  struct Nearness {
    Four squared;
    Four inward;
  };
  struct Near {
    float squared = 0;
    float inward = 0;
    std::uint16_t edge = 0;
  };
  static constexpr size_t kMostEdgesPerCell = 12;
  // A cell's edges in order, and last their number and whether the cell is clear of them.
  using Choice = std::array<std::uint16_t, kMostEdgesPerCell + 1>;

  Nearness nearness(const Indices& indices, float px, float py) const {
    const auto low = [](Four a, Four b) { return __builtin_shufflevector(a, b, 0, 4, 1, 5); };
    const auto high = [](Four a, Four b) { return __builtin_shufflevector(a, b, 2, 6, 3, 7); };
    const Four a = edges_[indices[0]], b = edges_[indices[1]], c = edges_[indices[2]], d = edges_[indices[3]];
    const Four x = px - low(low(a, c), low(b, d));
    const Four y = py - high(low(a, c), low(b, d));
    const Four half_x = low(high(a, c), high(b, d));
    const Four half_y = high(high(a, c), high(b, d));
    const Four half_squared = half_x * half_x + half_y * half_y;
    const Four along = x * half_x + y * half_y;
    const Four inward = y * half_x - x * half_y;
    const Four past = most(most(along, -along) - half_squared, Four{});
    // Two edges are equally near past their common corner. Then the one that faces the point more tells its side.
    return {(inward * inward + 1.02F * past * past) / half_squared, inward};
  }

  bool find_near(Point centre, double radius, const std::vector<Near>& among, std::vector<Near>& near) const;
  std::uint16_t batch_for(std::vector<Near>& near, double radius, std::map<Choice, std::uint16_t>& made);

  float low_x_ = 0;
  float low_y_ = 0;
  float per_width_ = 0;
  float per_height_ = 0;
  int side_ = 1;
  std::vector<std::uint16_t> cells_;
  std::vector<Batch> batches_;
  std::vector<Four> edges_;  // The middle, and the vector from there to the end.
};

}  // namespace snug
