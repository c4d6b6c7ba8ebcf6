#include "nest/cost_map.h"

#include <cstring>

namespace snug {
namespace {

using EightUnsigned = std::uint16_t __attribute__((vector_size(16)));

constexpr float kLevelsPerCell = 8;
constexpr float kUnitWeight = 16;
// Of one stamp at one point. Nine such would wrap round, which only makes a dear place worth a look.
constexpr int kDearest = 4095;
constexpr std::int16_t kBarred = std::numeric_limits<std::int16_t>::max();

Eight least(Eight a, Eight b) { return a < b ? a : b; }
Eight most(Eight a, Eight b) { return a > b ? a : b; }

Eight spread(int number) {
  const auto narrow = static_cast<std::int16_t>(number);
  return Eight{} + narrow;
}

Eight load(const std::int16_t* from) {
  Eight eight;
  std::memcpy(&eight, from, sizeof eight);
  return eight;
}

std::int16_t lowest(Eight v) {
  v = least(v, __builtin_shufflevector(v, v, 4, 5, 6, 7, 0, 1, 2, 3));
  v = least(v, __builtin_shufflevector(v, v, 2, 3, 0, 1, 6, 7, 4, 5));
  return std::min(v[0], v[1]);
}

// std::lround is a call, and this is in the inner loop.
int nearest(double number) { return static_cast<int>(number + std::copysign(0.5, number)); }

}  // namespace

Stamp::Stamp(const Box& box, const std::function<float(Point)>& depth) : left_(static_cast<int>(std::ceil(box.low.x))) {
  const auto is_used = [](Eight levels) { return lowest(-levels) < 0; };
  const auto bottom = static_cast<int>(std::ceil(box.low.y));
  std::vector<Eight> rows;
  for (int left = left_; left < box.high.x; left += 8) {
    rows.clear();
    for (int y = bottom; y < box.high.y; ++y) {
      Eight& levels = rows.emplace_back();
      for (int x = left; x < left + 8 && x < box.high.x; ++x) {
        const float level = kLevelsPerCell * depth({1.0 * x, 1.0 * y});
        levels[x - left] = static_cast<std::int16_t>(std::clamp(level + 0.5F, 0.0F, 1.0F * kDearest));
      }
    }
    while (!rows.empty() && !is_used(rows.back())) rows.pop_back();
    const auto first = std::ranges::find_if(rows, is_used);
    bands_.push_back(
        {bottom + static_cast<int>(first - rows.begin()), bottom + static_cast<int>(rows.size()), levels_.size()});
    levels_.insert(levels_.end(), first, rows.end());
  }
  levels_.shrink_to_fit();
}

void CostMap::reset(const Box& box, double cell) {
  cell_ = cell;
  columns_ = nearest(box.width() / cell) + 1;
  rows_ = nearest(box.height() / cell) + 1;
  origin_ = box.centre() - (cell / 2) * Point{columns_ - 1.0, rows_ - 1.0};
  stride_ = (std::ptrdiff_t{columns_} + 23) / 8 * 8;
  costs_.assign(static_cast<size_t>(rows_ * stride_), 0);
  least_.clear();
  work_ = costs_.size() / 16;
}

void CostMap::add(const Stamp& stamp, Point standing, float weight) {
  const int left = nearest((standing.x - origin_.x) / cell_) + stamp.left_;
  const int base = nearest((standing.y - origin_.y) / cell_);
  const auto factor = static_cast<int>(std::clamp(kUnitWeight * weight, 1.0F, 1.0F * kDearest));
  const Eight factors = spread(factor);
  const Eight caps = spread(kDearest / factor);
  const std::ptrdiff_t stride = stride_;
  const int bands = std::min(static_cast<int>(stamp.bands_.size()), (columns_ - left + 7) / 8);
  for (int index = std::max(0, -left / 8); index < bands; ++index) {
    const Stamp::Band& band = stamp.bands_[static_cast<size_t>(index)];
    const int low = std::max(0, base + band.bottom);
    const int rows = std::min(rows_, base + band.top) - low;
    if (rows <= 0) continue;
    const Eight* from = stamp.levels_.data() + band.start + (low - base - band.bottom);
    std::int16_t* const to = at(left + 8 * index, low);
#pragma GCC unroll 2
    for (int row = 0; row < rows; ++row) {
      const EightUnsigned sum =
          EightUnsigned(load(to + row * stride)) + EightUnsigned(least(from[row], caps) * factors);
      std::memcpy(to + row * stride, &sum, sizeof sum);
    }
    work_ += static_cast<size_t>(12 + rows);
  }
  work_ += 20;
}

void CostMap::bar(int row, int first, int last) {
  first = std::max(first, 0), last = std::min(last, columns_);
  if (first < last) std::fill(at(first, row), at(last, row), kBarred);
}

void CostMap::keep_within(const HalfPlane& wall) {
  for (int row = 0; row < rows_; ++row) {
    const double room = (wall.offset - dot(wall.normal, origin_)) / cell_ + 0.5 - wall.normal.y * row;
    if (wall.normal.x == 0) {
      if (room < 0) bar(row, 0, columns_);
      continue;
    }
    const auto edge = static_cast<int>(std::clamp(room / wall.normal.x + 1, 0.0, 1.0 * columns_));
    wall.normal.x > 0 ? bar(row, edge, columns_) : bar(row, 0, edge);
  }
  work_ += 10 * static_cast<size_t>(rows_);
}

std::int16_t CostMap::least_in(int row) {
  const std::int16_t* costs = at(0, row);
  const int last = (columns_ - 1) / 8 * 8;
  const Eight is_spare = Eight{0, 1, 2, 3, 4, 5, 6, 7} >= spread(columns_ - last);
  Eight low = most(load(costs + last), is_spare ^ ~kBarred);
  for (int column = 0; column < last; column += 8) low = least(low, load(costs + column));
  work_ += 6 + static_cast<size_t>(last) / 10;
  return lowest(low);
}

std::optional<Point> CostMap::take_cheapest(double radius, Random& random) {
  while (std::ssize(least_) < rows_) least_.push_back(least_in(static_cast<int>(least_.size())));
  const std::int16_t cheapest = std::ranges::min(least_);
  if (cheapest == kBarred) return std::nullopt;
  const auto find_one = [&](const std::int16_t* costs, int count) {
    const std::int16_t* found = std::find(costs + random.below(static_cast<size_t>(count)), costs + count, cheapest);
    return static_cast<int>((found < costs + count ? found : std::find(costs, found, cheapest)) - costs);
  };
  const int row = find_one(least_.data(), rows_);
  const int column = find_one(at(0, row), columns_);
  const int reach = nearest(radius / cell_);
  for (int near = std::max(0, row - reach); near <= std::min(rows_ - 1, row + reach); ++near) {
    bar(near, column - reach, column + reach + 1);
    least_[static_cast<size_t>(near)] = least_in(near);
  }
  work_ += 100;
  return origin_ + cell_ * Point{1.0 * column, 1.0 * row};
}

}  // namespace snug
