#include "nest/box_grid.h"

#include <bit>

namespace snug {
namespace {

using FourMasks = decltype(Four{} < Four{});

// Up to here, scanning all is as quick.
constexpr size_t kBoxesInOneCell = 64;
constexpr Four kNoBox = {1e30F, 1e30F, -1e30F, -1e30F};

}  // namespace

void BoxGrid::Cell::set(size_t index, Four box) {
  FourBoxes& four = boxes[index / 4];
  four.low_x[index % 4] = box[0];
  four.low_y[index % 4] = box[1];
  four.high_x[index % 4] = box[2];
  four.high_y[index % 4] = box[3];
}

void BoxGrid::reset(const Box& room, double largest, size_t boxes) {
  origin_ = room.low;
  scale_ = 1 / largest;
  reach_ = largest / 2;
  const double most = boxes <= kBoxesInOneCell ? 1 : static_cast<double>(boxes);
  const double columns = std::clamp(std::floor(room.width() / largest), 1.0, most);
  const double rows = std::clamp(std::floor(room.height() / largest), 1.0, std::floor(most / columns));
  columns_ = static_cast<size_t>(columns);
  rows_ = static_cast<size_t>(rows);
  per_cell_ = {columns > 1 ? columns / room.width() : 0, rows > 1 ? rows / room.height() : 0};
  cells_.resize(columns_ * rows_);
  for (Cell& cell : cells_) {
    cell.boxes.clear();
    cell.slots.clear();
  }
}

Four BoxGrid::scaled(const Box& box) const {
  const Point low = scale_ * (box.low - origin_);
  const Point high = scale_ * (box.high - origin_);
  return Four{static_cast<float>(low.x), static_cast<float>(low.y), static_cast<float>(high.x),
              static_cast<float>(high.y)};
}

size_t BoxGrid::column(double x) const {
  return static_cast<size_t>(std::clamp((x - origin_.x) * per_cell_.x, 0.0, static_cast<double>(columns_ - 1)));
}

size_t BoxGrid::row(double y) const {
  return static_cast<size_t>(std::clamp((y - origin_.y) * per_cell_.y, 0.0, static_cast<double>(rows_ - 1)));
}

template <class Visit>
void BoxGrid::each_cell(const Box& box, Visit&& visit) {
  const Box near = box.grown(reach_);
  for (size_t y = row(near.low.y); y <= row(near.high.y); ++y) {
    for (size_t x = column(near.low.x); x <= column(near.high.x); ++x) visit(cells_[y * columns_ + x]);
  }
}

void BoxGrid::add(std::uint32_t slot, const Box& box) {
  each_cell(box, [&](Cell& cell) {
    const Four far = kNoBox[0] - Four{};
    if (cell.slots.size() == 4 * cell.boxes.size()) cell.boxes.push_back({far, far, -far, -far});
    cell.set(cell.slots.size(), scaled(box));
    cell.slots.push_back(slot);
  });
}

void BoxGrid::remove(std::uint32_t slot, const Box& box) {
  each_cell(box, [&](Cell& cell) {
    const auto index = static_cast<size_t>(std::ranges::find(cell.slots, slot) - cell.slots.begin());
    const size_t last = cell.slots.size() - 1;
    const FourBoxes& four = cell.boxes[last / 4];
    cell.set(index, Four{four.low_x[last % 4], four.low_y[last % 4], four.high_x[last % 4], four.high_y[last % 4]});
    cell.set(last, kNoBox);
    cell.slots[index] = cell.slots[last];
    cell.slots.pop_back();
  });
}

inline size_t BoxGrid::scan(const Cell& cell, const Box& box, std::uint32_t self, std::uint32_t* found,
                            size_t& work) const {
  const Four own = scaled(box);
  constexpr size_t kGroupsPerHalf = 8;
  const auto half_word = [&](size_t start) -> std::uint64_t {
    FourMasks hits = {};
    FourMasks bits = {1, 2, 4, 8};
    for (size_t i = start; i < std::min(cell.boxes.size(), start + kGroupsPerHalf); ++i, bits <<= 4) {
      const FourBoxes& b = cell.boxes[i];
      hits |= bits & (b.low_x < own[2]) & (b.high_x > own[0]) & (b.low_y < own[3]) & (b.high_y > own[1]);
    }
    return static_cast<std::uint32_t>(hits[0] | hits[1] | hits[2] | hits[3]);
  };
  size_t count = 0;
  for (size_t start = 0; start < cell.boxes.size(); start += 2 * kGroupsPerHalf) {
    for (std::uint64_t word = half_word(start) | half_word(start + kGroupsPerHalf) << 32U; word != 0;
         word &= word - 1) {
      found[count] = cell.slots[4 * start + static_cast<size_t>(std::countr_zero(word))];
      count += found[count] != self ? 1U : 0U;
    }
  }
  work += cell.slots.size();
  return count;
}

size_t BoxGrid::meeting(const Box& box, std::uint32_t self, std::uint32_t* found, size_t& work) const {
  return scan(cells_[cells_.size() == 1 ? 0 : row(box.centre().y) * columns_ + column(box.centre().x)], box, self,
              found, work);
}

// Several cells list a box. It is taken from the one where it starts to meet the large box.
size_t BoxGrid::meeting_large(const Box& box, std::span<const Box> boxes, std::uint32_t self, std::uint32_t* found,
                              size_t& work) const {
  size_t count = 0;
  for (size_t y = row(box.low.y); y <= row(box.high.y); ++y) {
    for (size_t x = column(box.low.x); x <= column(box.high.x); ++x) {
      listed_.resize(cells_[y * columns_ + x].slots.size() + 1);
      listed_.resize(scan(cells_[y * columns_ + x], box, self, listed_.data(), work));
      for (const std::uint32_t slot : listed_) {
        const Point low = boxes[slot].low;
        if (cells_.size() == 1 || (column(std::max(low.x, box.low.x)) == x && row(std::max(low.y, box.low.y)) == y))
          found[count++] = slot;
      }
    }
  }
  return count;
}

}  // namespace snug
