#include "prove/stock/measure.h"

#include "geometry/offset.h"
#include "prove/stock/cover.h"

namespace snug {
namespace {

// With more vertices in all, growing each outline would hold up the first answer.
constexpr size_t kMostVerticesToGrow = 10'000;
constexpr double kArcError = 0.02;

// A valid layout may overlap in a band along each outline, so that band is not counted.
double sure_area(const Region& shape, double half_gap, double tolerance, bool exactly) {
  const double grown_by = half_gap - 4 * tolerance;
  const double own = std::max(0.0, area(shape) - 3 * tolerance * perimeter(shape));
  if (grown_by <= 0) return own;
  // No shape gains less by growing than a disc of its area does (Brunn and Minkowski).
  if (!exactly) return std::pow(std::sqrt(own) + grown_by * std::sqrt(std::numbers::pi), 2);
  const Region centred = translated(shape, -bounds(shape).centre());
  return area(offset(centred, grown_by, kArcError * grown_by, Approximation::inner));
}

// Of all that parts can cover, with half the gap around them.
double most_area(const Region& shape, const Gap& gap, double tolerance) {
  const double noise = tolerance + 0x1p-40 * rounding_size(bounds(shape));
  Region room = translated(shape, -bounds(shape).centre());
  if (const double border = gap.border - 4 * noise; border > 0)
    room = offset(room, -border, kArcError * border, Approximation::outer);
  if (gap.parts > 0 && !room.empty()) room = offset(room, gap.parts / 2, kArcError * gap.parts, Approximation::outer);
  return area(room) + 2 * noise * perimeter(room);
}

double total(const std::vector<double>& each, const std::vector<size_t>& counts) {
  double sum = 0;
  for (size_t part = 0; part < counts.size(); ++part) sum += static_cast<double>(counts[part]) * each[part];
  return sum;
}

double least_of(const std::vector<double>& costs, const std::vector<double>& sizes, const std::vector<size_t>& counts,
                double demand) {
  std::vector<Goods> goods(counts.size());
  for (size_t part = 0; part < counts.size(); ++part) goods[part] = {costs[part], sizes[part], counts[part]};
  return least_cover(std::move(goods), demand);
}

}  // namespace

Measure area_measure(const Order& order) {
  const double tolerance = order.tolerance();
  size_t vertices = 0;
  for (const Part& part : order.parts) vertices += vertex_count(part.shape);
  Measure measure;
  for (const Part& part : order.parts)
    measure.weights.push_back(sure_area(part.shape, order.gap.parts / 2, tolerance, vertices <= kMostVerticesToGrow));
  for (const Stock& stock : order.stock) measure.capacities.push_back(most_area(stock.shape, order.gap, tolerance));
  for (const Sheet& sheet : order.pinned) {
    double room = measure.capacities[sheet.stock];
    for (const Placement& pin : sheet.placements) room -= measure.weights[pin.part];
    measure.capacities.push_back(std::max(0.0, room));
  }
  return measure;
}

Measure count_measure(const Order& order, const Measure& area, const std::vector<size_t>& chosen) {
  const std::vector<size_t> counts = order.free_counts();
  std::vector<size_t> smallest_first = chosen;
  std::ranges::sort(smallest_first, {}, [&](size_t part) { return area.weights[part]; });
  Measure measure{std::vector<double>(counts.size()), {}};
  for (const size_t part : chosen) measure.weights[part] = 1;
  for (double room : area.capacities) {
    double& most = measure.capacities.emplace_back(0);
    for (const size_t part : smallest_first) {
      const double weight = area.weights[part];
      const double fit =
          std::min(static_cast<double>(counts[part]), weight > 0 ? std::floor(room / weight) : kInfinity);
      most += fit;
      room = std::max(0.0, room - fit * weight);
    }
  }
  return measure;
}

double least_left(const Order& order, const Measure& measure, const std::vector<size_t>& counts) {
  const std::vector<Blank> blanks = order.blanks();
  double capacity = 0;
  for (size_t blank = 0; blank < blanks.size(); ++blank)
    capacity += static_cast<double>(blanks[blank].count) * measure.capacities[blank];
  return least_of(order.worths, measure.weights, counts, total(measure.weights, counts) * (1 - 1e-12) - capacity);
}

double least_cost(const Order& order, const Measure& measure, const std::vector<size_t>& counts, double left) {
  double demand = total(measure.weights, counts);
  if (order.partial)
    demand = least_of(measure.weights, order.worths, counts, total(order.worths, counts) * (1 - 1e-12) - left);
  demand *= 1 - 1e-12;
  const std::vector<Blank> blanks = order.blanks();
  std::vector<Goods> by_capacity;
  std::vector<Goods> by_number;
  double pinned_cost = 0;
  for (size_t index = 0; index < blanks.size(); ++index) {
    const Blank& blank = blanks[index];
    if (blank.has_pins()) {
      pinned_cost += blank.cost;
      demand -= measure.capacities[index];
    } else {
      by_capacity.push_back({blank.cost, measure.capacities[index], blank.count});
      by_number.push_back({blank.cost, 1, blank.count});
    }
  }
  const auto unpinned = static_cast<double>(order.fewest_sheets() - order.pinned.size());
  return pinned_cost +
         std::max(least_cover(std::move(by_capacity), demand), least_cover(std::move(by_number), unpinned));
}

}  // namespace snug
