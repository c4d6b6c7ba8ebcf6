#include "nest/moves/vacancies.h"

namespace snug {
namespace {

constexpr double kCellsPerItem = 80;
constexpr double kMostCellsAlong = 20'000;
// A step to the next cell, and to the next across a corner.
constexpr int kStraight = 5;
constexpr int kDiagonal = 7;

}  // namespace

// Each edge leaves a step in each row that it crosses. Summed along a row, the steps count the shapes over a cell.
void Vacancies::cover(const Region& outline, const Pose& pose) {
  const Point turn = (1 / cell_) * direction(pose.angle);
  const Point at = (1 / cell_) * (pose.at - origin_);
  for (const Ring& ring : outline.rings) {
    ring_.clear();
    for (const Point point : ring) ring_.push_back(at + rotated(point, turn));
    for_each_edge(ring_, [&](Point a, Point b) {
      const auto row_above = [&](double y) { return static_cast<int>(std::clamp(y + 1, 0.0, 1.0 * rows_)); };
      const int last = row_above(std::max(a.y, b.y));
      for (int row = row_above(std::min(a.y, b.y)); row < last; ++row) {
        const double x = a.x + (b.x - a.x) * (row - a.y) / (b.y - a.y);
        const int cell = row * columns_ + static_cast<int>(std::clamp(x + 1, 0.0, columns_ - 1.0));
        cells_[static_cast<size_t>(cell)] += a.y > b.y ? 1 : -1;
      }
    });
  }
}

// A distance transform in two sweeps.
void Vacancies::measure(size_t bay, const Bay& walls) {
  const auto place = [&](int column, int row) { return origin_ + cell_ * Point{1.0 * column, 1.0 * row}; };
  const ptrdiff_t up = columns_;
  int* cell = cells_.data();
  for (int row = 0; row < rows_; ++row) {
    for (int column = 0, covers = 0; column < columns_; ++column, ++cell) {
      covers += *cell;
      const auto is_beyond = [&](const HalfPlane& wall) { return dot(wall.normal, place(column, row)) > wall.offset; };
      const bool is_free = covers <= 0 && row > 0 && column > 0 && row + 1 < rows_ && column + 1 < columns_ &&
                           std::ranges::none_of(walls.walls, is_beyond);
      *cell = is_free ? std::min(std::min(cell[-1], cell[-up]) + kStraight,
                                 std::min(cell[-up - 1], cell[1 - up]) + kDiagonal)
                      : 0;
    }
  }
  for (int row = rows_ - 1; row >= 0; --row) {
    for (int column = columns_ - 1; column >= 0; --column) {
      if (*--cell == 0) continue;
      *cell =
          std::min({*cell, std::min(cell[1], cell[up]) + kStraight, std::min(cell[up + 1], cell[up - 1]) + kDiagonal});
      // A lone free cell is most often a crack between two parts.
      if (*cell > kStraight || (cell[1] > 0 && cell[up] > 0))
        places_.push_back({bay, place(column, row), static_cast<float>(cell_ * (*cell - kStraight / 2.0) / kStraight)});
    }
  }
}

double Vacancies::survey(const Floor& floor) {
  places_.clear();
  double all_area = 0, longest = 0;
  for (size_t bay = 0; bay < floor.bays(); ++bay) {
    const Box& box = floor.bay(bay).box;
    if (!(box.width() > 0 && box.height() > 0)) return 0;
    all_area += box.width() * box.height();
    longest = std::max(longest, box.diagonal());
  }
  const double cells = kCellsPerItem * static_cast<double>(floor.items().size());
  cell_ = std::max(std::sqrt(all_area / cells), longest / kMostCellsAlong);
  for (size_t index = 0; index < floor.bays(); ++index) {
    const Bay& bay = floor.bay(index);
    origin_ = bay.box.low - Point{cell_ / 2, cell_ / 2};
    columns_ = static_cast<int>(bay.box.width() / cell_ + 2.5);
    rows_ = static_cast<int>(bay.box.height() / cell_ + 2.5);
    cells_.assign(static_cast<size_t>(columns_) * static_cast<size_t>(rows_), 0);
    if (bay.obstacle) cover(shapes_.obstacle(*bay.obstacle).outline, {});
    for (const Item& item : floor.items()) {
      if (item.bay == index) cover(shapes_.form(item.part, item.pose.flip).outline, item.pose);
    }
    measure(index, bay);
  }
  std::ranges::stable_sort(places_, std::greater(), &Place::clearance);
  return 0.006 * cells;
}

size_t Vacancies::count(double clearance) const {
  const auto end =
      std::ranges::partition_point(places_, [&](const Place& place) { return place.clearance >= clearance; });
  return static_cast<size_t>(end - places_.begin());
}

Vacancies::Place Vacancies::draw(size_t count, Random& random) const {
  Place place = places_[random.below(count)];
  place.at = place.at + cell_ * Point{random.between(-0.5, 0.5), random.between(-0.5, 0.5)};
  return place;
}

}  // namespace snug
