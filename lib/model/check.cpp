#include "model/check.h"

#include <charconv>

#include "model/check/contact.h"

namespace snug {
namespace {

using Cause = LayoutFault::Cause;
using check::Solid;
using Rounded = check::View<double>;

// An angle and the same angle one turn on are seldom both doubles.
constexpr double kAngleSlack = 1e-10;
// Beyond this, squares of coordinates could overflow.
constexpr double kLargestNumber = 1e100;

bool is_sane(double value) { return std::abs(value) <= kLargestNumber; }
bool is_size(double value) { return value > 0 && is_sane(value); }

std::optional<Point> find_overlap(const Solid& a, const Solid& b, double tolerance) {
  // The error must fit between a cover's rim and a probe, which lie 0.04 of the depth apart.
  if (a.error + b.error <= tolerance / 32) {
    if (!check::overlap(Rounded{a}, Rounded{b}, 0.95 * tolerance)) return std::nullopt;
    if (const auto place = check::overlap(Rounded{a}, Rounded{b}, 1.05 * tolerance)) return place;
  }
  return check::exact_overlap(a, b, 0.999 * tolerance);
}

std::optional<Point> find_nearness(const Solid& a, const Solid& b, double gap) {
  if (gap <= 0) return std::nullopt;
  const double error = a.error + b.error + gap * 0x1p-48;
  if (!check::nearness(Rounded{a}, Rounded{b}, gap + error)) return std::nullopt;
  if (gap > 2 * error) {
    if (const auto place = check::nearness(Rounded{a}, Rounded{b}, gap - error)) return place;
  }
  return check::exact_nearness(a, b, gap);
}

bool size_is_valid(ContainerKind kind, const Size& size) {
  if (kind == ContainerKind::fixed) return true;
  if (kind != ContainerKind::rectangle) return is_size(size.value);
  return is_size(size.length) && is_size(size.width) && is_size(size.value) &&
         size.length * size.width <= size.value * (1 + 1e-13);
}

std::optional<LayoutFault> check_numbers(const Problem& problem, const Layout& layout) {
  std::vector<size_t> counts(problem.parts.size());
  for (size_t i = 0; i < layout.placements.size(); ++i) {
    const Placement& placement = layout.placements[i];
    if (placement.part >= counts.size() || !is_sane(placement.move.x) || !is_sane(placement.move.y) ||
        !is_sane(placement.angle)) {
      return LayoutFault{Cause::number, i};
    }
    const Part& part = problem.parts[placement.part];
    if (!part.angles.allows(std::fmod(placement.angle, 360), kAngleSlack)) return LayoutFault{Cause::angle, i};
    if (placement.flip && !part.may_flip) return LayoutFault{Cause::flip, i};
    ++counts[placement.part];
  }
  for (size_t part = 0; part < counts.size(); ++part) {
    if (counts[part] != problem.parts[part].count) return LayoutFault{Cause::count, part};
  }
  std::vector<Placement> kept = problem.pins.empty() ? problem.pins : layout.placements;
  for (Placement& placement : kept) placement.pinned = true;
  for (const Placement& pin : problem.pins) {
    const auto found = std::ranges::find(kept, pin);
    if (found == kept.end()) return LayoutFault{Cause::pin, pin.part};
    found->pinned = false;
  }
  if (!size_is_valid(problem.container.kind, layout.size)) return LayoutFault{Cause::size};
  return std::nullopt;
}

Solid outside_of(const Container& container, const Size& size) {
  if (container.kind == ContainerKind::scaled) return {container.region, {}, size.value, true};
  return {container_region(container, size), {}, 1, true};
}

// Holds each point that lies deep in the solid, or within a broken gap of it. So boxes that only touch do not meet.
Box reach_of(const Solid& solid, double gap, double tolerance) {
  const Box box = solid.edges.bounds();
  return box.grown(std::max(gap - tolerance / 2, -std::min(box.width(), box.height()) / 4) + solid.error);
}

// Whether the solid is well within the container, going by its box alone.
bool is_plainly_inside(const Solid& solid, const Solid& outside, double border, double tolerance) {
  const Box box = reach_of(solid, border, tolerance).grown(outside.error);
  return !outside.edges.any(box, [](size_t) { return true; }) && solid.error + outside.error < tolerance / 32 &&
         !check::holds(Rounded{outside}, check::Vector<double>::of(box.centre()), outside.error);
}

std::optional<LayoutFault> check_pairs(const std::vector<Solid>& solids, double gap, double tolerance) {
  std::vector<Box> reaches;
  std::vector<std::pair<Point, size_t>> order;
  order.reserve(solids.size());
  for (const Solid& solid : solids)
    order.emplace_back(reaches.emplace_back(reach_of(solid, gap / 2, tolerance)).low, order.size());
  std::sort(order.begin(), order.end());
  const BoxTree tree(order.size(), [&](size_t rank) { return reaches[order[rank].second]; });

  std::optional<LayoutFault> fault;
  for (size_t i = 0; i < solids.size() && !fault; ++i) {
    tree.any(reaches[i], [&](size_t rank) {
      const size_t j = order[rank].second;
      if (j <= i) return false;
      if (const auto place = find_overlap(solids[i], solids[j], tolerance)) {
        fault = {Cause::overlap, i, j, *place};
      } else if (const auto near = find_nearness(solids[i], solids[j], gap - 2 * tolerance)) {
        fault = {Cause::gap, i, j, *near};
      }
      return fault.has_value();
    });
  }
  return fault;
}

std::string words_for(double value) {
  std::array<char, 32> digits{};
  return {digits.data(), std::to_chars(digits.begin(), digits.end(), value + 0.0, std::chars_format::general, 10).ptr};
}

std::string name_of(size_t index, const Problem& problem, const Layout& layout) {
  const size_t part = layout.placements[index].part;
  if (part >= problem.parts.size()) return "placement " + std::to_string(index + 1);
  if (problem.parts[part].count == 1) return problem.parts[part].name;
  const auto first = layout.placements.begin();
  const auto earlier = std::ranges::count(first, first + std::ptrdiff_t(index), part, &Placement::part);
  return problem.parts[part].name + " (copy " + std::to_string(earlier + 1) + ")";
}

}  // namespace

std::optional<LayoutFault> check_layout(const Problem& problem, const Layout& layout) {
  if (const auto fault = check_numbers(problem, layout)) return fault;
  const double tolerance = problem.tolerance();
  const Solid outside = outside_of(problem.container, layout.size);
  std::vector<Solid> solids;
  solids.reserve(layout.placements.size());
  for (const Placement& placement : layout.placements) {
    const size_t index = solids.size();
    const Solid& solid = solids.emplace_back(problem.parts[placement.part].shape, placement, 1, false);
    if (is_plainly_inside(solid, outside, problem.gap.border, tolerance)) continue;
    if (const auto place = find_overlap(solid, outside, tolerance))
      return LayoutFault{Cause::outside, index, 0, *place};
    if (const auto place = find_nearness(solid, outside, problem.gap.border - 2 * tolerance)) {
      return LayoutFault{Cause::border, index, 0, *place};
    }
  }
  return check_pairs(solids, problem.gap.parts, tolerance);
}

std::string describe(const LayoutFault& fault, const Problem& problem, const Layout& layout) {
  const auto name = [&](size_t index) { return name_of(index, problem, layout); };
  const std::string at = " at (" + words_for(fault.place.x) + ", " + words_for(fault.place.y) + ")";
  switch (fault.cause) {
    case Cause::count:
      return problem.parts[fault.first].name + " has count " + std::to_string(problem.parts[fault.first].count) +
             ", but the layout places " +
             std::to_string(std::ranges::count(layout.placements, fault.first, &Placement::part));
    case Cause::pin:
      return "a pinned copy of " + problem.parts[fault.first].name + " is not where it was pinned";
    case Cause::number:
      return name(fault.first) + " is placed with a number that is out of range";
    case Cause::size:
      return problem.container.kind == ContainerKind::rectangle
                 ? "length and width must be positive, and value no less than their product"
                 : "the container's size must be positive";
    case Cause::angle:
      return name(fault.first) + " may not turn by " + words_for(layout.placements[fault.first].angle) + " degrees";
    case Cause::flip:
      return name(fault.first) + " is flipped, which its part does not allow";
    case Cause::overlap:
      return name(fault.first) + " overlaps " + name(fault.second) + at;
    case Cause::outside:
      return name(fault.first) + " leaves the container" + at;
    case Cause::gap:
      return name(fault.first) + " is nearer than " + words_for(problem.gap.parts) + " to " + name(fault.second) + at;
    case Cause::border:
      break;
  }
  return name(fault.first) + " is nearer than " + words_for(problem.gap.border) + " to the container's edge" + at;
}

}  // namespace snug
