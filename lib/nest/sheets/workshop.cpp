#include "nest/sheets/workshop.h"

#include "model/check_batch.h"
#include "nest/incumbent.h"

namespace snug {
namespace {

constexpr int kSeparatingSteps = 16;
constexpr double kSeparatingReach = 0.004;
// Of making a scene and checking a layout, for each copy.
constexpr double kEffortPerCopy = 60;

// One copy of each part. The container does not matter.
Problem catalogue_of(const Order& order) {
  Problem problem{order.parts, {}, order.gap, order.tolerance_factor};
  for (Part& part : problem.parts) part.count = 1;
  return problem;
}

std::vector<Placement> free_ones(const SheetProblem& sheet, Layout layout) {
  std::erase_if(layout.placements, [](const Placement& placement) { return placement.pinned; });
  return sheet.placements_of(std::move(layout));
}

}  // namespace

Workshop::Workshop(const Ledger& ledger, Order order)
    : ledger_(ledger),
      order_(std::move(order)),
      catalogue_(catalogue_of(order_)),
      small_(catalogue_, kSlightlySmall, true, make_rooms()),
      covering_(catalogue_, kCovering, true, make_rooms()) {}

std::vector<const Scene*> Workshop::make_rooms() {
  std::vector<const Scene*> rooms;
  for (size_t blank = 0; blank < ledger_.blanks().size(); ++blank) {
    // A scene needs a part.
    if (blank == rooms_.size()) {
      SheetProblem sheet(order_, ledger_.sheet(blank, {{}}));
      rooms_.emplace_back(std::move(sheet.problem), catalogue_, sheet.parts);
    }
    rooms.push_back(&rooms_[blank]);
  }
  return rooms;
}

Bay Workshop::bay(size_t blank, double used) const {
  Bay bay = small_.shapes.bay(blank, {});
  const double end = rooms_[blank].container().limits().low.x + used - order_.gap.border;
  bay.box.high.x = std::min(bay.box.high.x, end + order_.gap.parts / 2);
  if (!bay.walls.empty() && used < kInfinity) bay.walls.push_back({{1, 0}, end});
  return bay;
}

std::vector<Item> Workshop::items(const Pattern& pattern, size_t bay) const {
  std::vector<Item> found;
  const Point offset = rooms_[pattern.blank].container().offset({});
  found.reserve(pattern.placements.size());
  for (const auto& [part, move, angle, flip, pinned] : pattern.placements)
    found.push_back({part, bay, {move - offset + catalogue_.pivot_offset(part, angle, flip), angle, flip}});
  return found;
}

std::vector<Placement> Workshop::placements(size_t blank, const std::vector<Item>& items) const {
  std::vector<Placement> found;
  const Point offset = rooms_[blank].container().offset({});
  for (const auto& [part, bay, pose] : items) {
    const double angle = order_.parts[part].angles.nearest(pose.angle) + 0.0;
    found.push_back({part, pose.at + offset - catalogue_.pivot_offset(part, angle, pose.flip), angle, pose.flip});
  }
  return found;
}

SharedPattern Workshop::confirmed(size_t blank, std::vector<Placement> placements, double& effort,
                                  const std::function<bool()>& stop) const {
  const Sheet whole = ledger_.sheet(blank, placements);
  effort += kEffortPerCopy * static_cast<double>(placements.size());
  if (!check_sheet(order_, whole)) return ledger_.pattern(blank, std::move(placements));
  if (placements.size() > kMostCopiesToCompact) return nullptr;
  const SheetProblem sheet(order_, whole);
  const Scene scene(sheet.problem, catalogue_, sheet.parts);
  const Descent descent =
      separate(scene, scene.configuration(sheet.layout), nullptr,
               {.most_steps = kSeparatingSteps, .first_reach = kSeparatingReach, .stop = stop, .gives_up = true});
  effort += descent.effort;
  const std::optional<Layout> layout =
      descent.is_layout(scene) ? checked_layout(scene, descent.configuration) : std::nullopt;
  return layout ? ledger_.pattern(blank, free_ones(sheet, *layout)) : nullptr;
}

SharedPattern Workshop::pressed(const SharedPattern& pattern, double& effort, const std::function<bool()>& stop) const {
  const Sheet whole = ledger_.sheet(pattern->blank, pattern->placements);
  const Region& shape = order_.stock[whole.stock].shape;
  const Box box = bounds(shape);
  if (pattern->placements.empty() || pattern->placements.size() > kMostCopiesToCompact ||
      area(shape) < (1 - 1e-12) * box.width() * box.height()) {
    return pattern;
  }
  SheetProblem strip(order_, whole);
  strip.problem.container = {ContainerKind::strip, {}, box.height()};
  for (auto* list : {&strip.problem.pins, &strip.layout.placements}) {
    for (Placement& placement : *list) placement.move = placement.move - box.low;
  }
  strip.layout.size = {pattern->used};
  const Scene scene(strip.problem, catalogue_, strip.parts);
  const Descent descent = compact(scene, scene.configuration(strip.layout), {.stop = stop, .gives_up = true});
  effort += descent.effort + kEffortPerCopy * static_cast<double>(scene.copies());
  if (descent.overlap == kInfinity) return pattern;
  const std::optional<Layout> layout = checked_layout(scene, descent.configuration);
  if (!layout || layout->size.value > pattern->used - order_.tolerance()) return pattern;
  std::vector<Placement> placements = free_ones(strip, *layout);
  for (Placement& placement : placements) placement.move = placement.move + box.low;
  if (check_sheet(order_, ledger_.sheet(pattern->blank, placements))) return pattern;
  return ledger_.pattern(pattern->blank, std::move(placements));
}

}  // namespace snug
