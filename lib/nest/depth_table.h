// How deep a point lies in a bounded region, in a few nanoseconds and to about single precision.
// A grid gives each cell the edges that can be nearest. Deep inside, it keeps only four, and may say a little too much.
// Hundreds of tables must stay in the cache together, so each is a few kilobytes.
#pragma once

#include <array>
#include <cstdint>
#include <map>

#include "geometry/region.h"
#include "nest/four.h"
#include "nest/slope.h"

namespace snug {

class DepthTable {
 public:
  // The region's size should be about 1.
  explicit DepthTable(const Region& region);

  // Zero outside.
  float depth(float x, float y) const {
    const Batch* batch = first_batch(x, y);
    Nearness nearest = nearness(batch->edges, x, y);
    while (batch->more_follow) [[unlikely]] {
        const Nearness next = nearness((++batch)->edges, x, y);
        nearest = {least(next.squared, nearest.squared), next.squared < nearest.squared ? next.inward : nearest.inward};
      }
    const Four squared = -all_greatest(-nearest.squared);
    const float least_inward = batch->least_inward;
    return std::sqrt(greatest(((nearest.squared == squared) & (nearest.inward > least_inward)) ? squared : Four{}));
  }

  // Well outside, it may be that of an edge which is not the nearest.
  Slope slope(float x, float y) const {
    using Bits = std::int32_t __attribute__((vector_size(16)));
    const Batch* const first = first_batch(x, y);
    // The last four bits of each distance say whose it is.
    Bits whose = {0, 1, 2, 3};
    const auto marked = [&](const Batch* batch) {
      return Four((Bits(nearness(batch->edges, x, y).squared + kTiny) & ~15) | whose);
    };
    Four nearest = marked(first);
    for (const Batch* batch = first; batch->more_follow;) {
      whose += 4;
      nearest = least(nearest, marked(++batch));
    }
    const auto index = static_cast<unsigned>(Bits(all_greatest(-nearest))[0] & 15);
    const Four edge = edges_[first[index / 4].edges[index % 4]];
    const float half_squared = edge[2] * edge[2] + edge[3] * edge[3];
    const float along = (x - edge[0]) * edge[2] + (y - edge[1]) * edge[3];
    const float inward = (y - edge[1]) * edge[2] - (x - edge[0]) * edge[3];
    const float past = along - std::max(-half_squared, std::min(along, half_squared));
    const float across = inward + std::copysign(1e-9F * half_squared, inward);
    const float distance = std::sqrt((across * across + past * past) / half_squared);
    const float depth = std::copysign(distance + kTiny, inward - static_cast<float>(first->least_inward) - kTiny);
    const float scale = 1 / (depth * half_squared);
    return {depth, scale * (past * edge[2] - across * edge[3]), scale * (past * edge[3] + across * edge[2])};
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
  static constexpr float kTiny = 1e-20F;
  static constexpr size_t kMostEdgesPerCell = 12;
  // A cell's edges in order, and last their number and the side that the cell lies on.
  using Choice = std::array<std::uint16_t, kMostEdgesPerCell + 1>;

  const Batch* first_batch(float x, float y) const {
    const int column = std::clamp(static_cast<int>((x - low_x_) * per_width_), 0, side_ - 1);
    const int row = std::clamp(static_cast<int>((y - low_y_) * per_height_), 0, side_ - 1);
    return batches_.data() + cells_[static_cast<unsigned>(row * side_ + column)];
  }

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
