#include "model/order.h"

#include <map>

namespace snug {

std::vector<size_t> Order::free_counts() const { return left_out(*this, {pinned}); }

std::vector<Blank> Order::blanks() const {
  std::vector<Blank> all;
  all.reserve(stock.size());
  for (const Stock& kind : stock) all.push_back({{all.size()}, kind.count, kind.cost});
  for (const Sheet& sheet : pinned) {
    if (all[sheet.stock].count != kUnlimited) --all[sheet.stock].count;
    all.push_back({sheet, 1, stock[sheet.stock].cost});
  }
  return all;
}

// By kind of stock, so that the sum does not depend on the order of the sheets.
double cost(const Order& order, const Batch& batch) {
  std::vector<double> counts(order.stock.size());
  for (const Sheet& sheet : batch.sheets) ++counts[sheet.stock];
  double sum = 0;
  for (size_t stock = 0; stock < counts.size(); ++stock) sum += counts[stock] * order.stock[stock].cost;
  return sum;
}

std::vector<size_t> left_out(const Order& order, const Batch& batch) {
  std::vector<size_t> counts;
  counts.reserve(order.parts.size());
  for (const Part& part : order.parts) counts.push_back(part.count);
  for (const Sheet& sheet : batch.sheets) {
    for (const Placement& placement : sheet.placements) counts[placement.part] -= counts[placement.part] > 0 ? 1U : 0U;
  }
  return counts;
}

double worth(const Order& order, const std::vector<size_t>& counts) {
  double sum = 0;
  for (size_t part = 0; part < order.worths.size(); ++part)
    sum += static_cast<double>(counts[part]) * order.worths[part];
  return sum;
}

double density(const Order& order, std::span<const Sheet> sheets) {
  double covered = 0;
  double all = 0;
  for (const Sheet& sheet : sheets) {
    all += area(order.stock[sheet.stock].shape);
    for (const Placement& placement : sheet.placements) covered += area(order.parts[placement.part].shape);
  }
  return all > 0 ? covered / all : 0;
}

double used_length(const Order& order, const Sheet& sheet) {
  const Box box = bounds(order.stock[sheet.stock].shape);
  double reach = box.low.x;
  for (const Placement& placement : sheet.placements) {
    const Point turn = direction(placement.angle);
    const Point along{placement.flip ? -turn.x : turn.x, -turn.y};
    for_each_edge(order.parts[placement.part].shape, [&](Point point, Point) {
      reach = std::max(reach, dot(along, point) + placement.move.x + order.gap.border);
    });
  }
  return std::min(reach, box.high.x) - box.low.x;
}

SheetProblem::SheetProblem(const Order& order, const Sheet& sheet)
    : problem{{}, {ContainerKind::fixed, order.stock[sheet.stock].shape}, order.gap}, layout{sheet.placements} {
  std::map<size_t, size_t> renumbered;
  for (Placement& placement : layout.placements) {
    const auto [entry, is_new] = renumbered.try_emplace(placement.part, parts.size());
    if (is_new) {
      parts.push_back(placement.part);
      problem.parts.emplace_back(order.parts[placement.part]).count = 0;
    }
    placement.part = entry->second;
    ++problem.parts[placement.part].count;
    if (placement.pinned) problem.pins.push_back(placement);
  }
  problem.tolerance_factor = order.tolerance() / problem.part_size();
}

std::vector<Placement> SheetProblem::placements_of(Layout found) const {
  for (Placement& placement : found.placements) placement.part = parts[placement.part];
  return std::move(found.placements);
}

}  // namespace snug
