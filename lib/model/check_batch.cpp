#include "model/check_batch.h"

#include "model/check.h"

namespace snug {
namespace {

std::optional<BatchFault> check_counts(const Order& order, const Batch& batch) {
  std::vector<size_t> sheets(order.stock.size());
  std::vector<size_t> copies(order.parts.size());
  for (size_t index = 0; index < batch.sheets.size(); ++index) {
    const Stock& stock = order.stock[batch.sheets[index].stock];
    if (++sheets[batch.sheets[index].stock] > stock.count)
      return BatchFault{"stock " + stock.name + " has count " + std::to_string(stock.count) + ", but more is used",
                        index};
    for (const Placement& placement : batch.sheets[index].placements) ++copies[placement.part];
  }
  for (size_t part = 0; part < copies.size(); ++part) {
    const size_t count = order.parts[part].count;
    if (copies[part] == count || (order.partial && copies[part] < count)) continue;
    return BatchFault{order.parts[part].name + " has count " + std::to_string(count) + ", but the sheets hold " +
                      std::to_string(copies[part])};
  }
  return std::nullopt;
}

std::optional<BatchFault> check_pins(const Order& order, const Batch& batch) {
  for (const Sheet& pinned : order.pinned) {
    const Sheet* sheet = pinned.number <= batch.sheets.size() ? &batch.sheets[pinned.number - 1] : nullptr;
    for (const Placement& pin : pinned.placements) {
      const auto keeps = [&](Placement placement) {
        placement.pinned = true;
        return placement == pin;
      };
      if (sheet != nullptr && sheet->stock == pinned.stock && std::ranges::any_of(sheet->placements, keeps)) continue;
      return BatchFault{"a pinned copy of " + order.parts[pin.part].name + " is not where it was pinned, on sheet " +
                        std::to_string(pinned.number)};
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<BatchFault> check_sheet(const Order& order, const Sheet& sheet) {
  if (sheet.placements.empty()) return std::nullopt;
  const SheetProblem alone(order, sheet);
  const std::optional<LayoutFault> fault = check_layout(alone.problem, alone.layout);
  if (!fault) return std::nullopt;
  return BatchFault{describe(*fault, alone.problem, alone.layout), {}, fault->first};
}

std::optional<BatchFault> check_batch(const Order& order, const Batch& batch) {
  if (auto fault = check_counts(order, batch)) return fault;
  if (auto fault = check_pins(order, batch)) return fault;
  for (size_t index = 0; index < batch.sheets.size(); ++index) {
    const Sheet& sheet = batch.sheets[index];
    const Sheet* before = index > 0 ? &batch.sheets[index - 1] : nullptr;
    if (before != nullptr && before->stock == sheet.stock && before->placements == sheet.placements) continue;
    if (const std::optional<BatchFault> fault = check_sheet(order, sheet))
      return BatchFault{"sheet " + std::to_string(index + 1) + ": " + fault->words, index, fault->placement};
  }
  return std::nullopt;
}

}  // namespace snug
