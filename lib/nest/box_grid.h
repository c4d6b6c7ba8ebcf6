// Finds the standing boxes that meet a moving one. Each cell lists all boxes that anything centred in it can reach,
// so a question scans one list, four boxes at a time.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "geometry/point.h"
#include "nest/four.h"

namespace snug {

class BoxGrid {
 public:
  // Empty, for about so many boxes in `room`, of which none is wider or higher than `largest`.
  void reset(const Box& room, double largest, size_t boxes);
  void add(std::uint32_t slot, const Box& box);
  // The box must be the one that was added.
  void remove(std::uint32_t slot, const Box& box);
  // Writes all but `self` to `found`, and returns how many. Adds the number of boxes scanned to `work`.
  size_t meeting(const Box& box, std::uint32_t self, std::uint32_t* found, size_t& work) const;
  // The same for a box of any size. `boxes` are those that were added, by slot.
  size_t meeting_large(const Box& box, std::span<const Box> boxes, std::uint32_t self, std::uint32_t* found,
                       size_t& work) const;

 private:
  struct FourBoxes {
    Four low_x, low_y, high_x, high_y;
  };
  struct Cell {
    std::vector<FourBoxes> boxes;
    std::vector<std::uint32_t> slots;
    void set(size_t index, Four box);
  };

  size_t scan(const Cell& cell, const Box& box, std::uint32_t self, std::uint32_t* found, size_t& work) const;
  Four scaled(const Box& box) const;
  size_t column(double x) const;
  size_t row(double y) const;
  template <class Visit>
  void each_cell(const Box& box, Visit&& visit);

  Point origin_;
  double scale_ = 1;  // So that single precision serves at any size.
  double reach_ = 0;
  Point per_cell_;
  size_t columns_ = 1;
  size_t rows_ = 1;
  std::vector<Cell> cells_;
  mutable std::vector<std::uint32_t> listed_;
};

}  // namespace snug
