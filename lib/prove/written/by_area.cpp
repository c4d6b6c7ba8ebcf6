#include "prove/written/by_area.h"

#include "prove/stock/cover.h"
#include "prove/written/cast.h"

namespace snug::written {
namespace {

// Far more than the checker's intervals lose.
constexpr double kSpare = 1e-9;

double sure_area(const Region& shape, double margin) {
  const double band = margin * (2 * perimeter(shape) + 4 * margin * double(vertex_count(shape)));
  const double noise = 0x1p-48 * double(vertex_count(shape)) * std::pow(bounds(shape).diagonal(), 2);
  return std::max(0.0, (area(shape) - band) * (1 - kSpare) - noise);
}

// The fewest sheets by their numbers are left out, since the checker has no rule for that.
double least_cost_of(const Order& order, const Measure& measure) {
  const std::vector<size_t> counts = order.free_counts();
  double demand = 0;
  for (size_t part = 0; part < counts.size(); ++part) demand += double(counts[part]) * measure.weights[part];
  demand *= 1 - 1e-12;
  double cost = 0;
  std::vector<Goods> goods;
  const std::vector<Blank> blanks = order.blanks();
  for (size_t index = 0; index < blanks.size(); ++index) {
    const Blank& blank = blanks[index];
    if (blank.has_pins()) {
      cost += blank.cost;
      demand -= measure.capacities[index];
    } else {
      goods.push_back({blank.cost, measure.capacities[index], blank.count});
    }
  }
  return cost + least_cover(std::move(goods), demand);
}

}  // namespace

double roomy_length(const Problem& problem) {
  const double spacing = problem.gap.parts + problem.gap.border + problem.tolerance();
  double length = 2 * spacing;
  for (const Part& part : problem.parts) length += double(part.count) * (bounds(part.shape).diagonal() + spacing);
  double taken = 0;
  for (const Placement& pin : problem.pins) {
    for_each_edge(problem.parts[pin.part].shape,
                  [&](Point vertex, Point) { taken = std::max(taken, pin.move.x + snug::length(vertex)); });
  }
  return (length + taken) * (1 + kSpare);
}

double prove_by_area(const Problem& problem, const Sink& sink) {
  const double margin = (problem.pins.empty() ? 1 : kMarginsOfPins) * checker_margin(problem);
  double needed = 0;
  for (const Part& part : problem.parts) needed += double(part.count) * sure_area(part.shape, margin);
  const Container& container = problem.container;
  const double room = area(container.region) * (1 + kSpare);
  const double width = (container.width - 2 * problem.gap.border) + kSpare * container.width;
  double size = needed;
  if (container.kind == ContainerKind::scaled) size = std::sqrt(needed / room);
  if (container.kind == ContainerKind::strip)
    size = width > 0 ? needed / width + 2 * problem.gap.border * (1 - kSpare) : kInfinity;
  if (needed <= (container.is_fixed() ? room : 0)) return 0;
  const bool is_final =
      container.is_fixed() || (container.kind == ContainerKind::strip && size >= roomy_length(problem));
  Text text;
  write_question(problem, is_final ? roomy_length(problem) : size, text);
  sink(text.all() + "begin\narea\nshown\nproved\n");
  return is_final ? kInfinity : size;
}

Measure checkable_areas(const Order& order) {
  const double margin = (order.pinned.empty() ? 1 : kMarginsOfPins) *
                        checker_margin({.parts = order.parts, .tolerance_factor = order.tolerance_factor});
  Measure measure;
  for (const Part& part : order.parts) {
    const double own = sure_area(part.shape, margin);
    measure.weights.push_back(own > 0 ? std::pow(std::sqrt(own) + 1.7724537 * order.gap.parts / 2, 2) : 0);
  }
  const double growth = order.gap.parts / 2 - order.gap.border;
  const double outward = std::max(0.0, growth);
  for (const Stock& stock : order.stock) {
    const Box box = bounds(stock.shape);
    const double by_box = std::max(0.0, box.width() + 2 * growth) * std::max(0.0, box.height() + 2 * growth);
    const double by_edges =
        area(stock.shape) + outward * (perimeter(stock.shape) + 4 * double(stock.shape.rings.size()) * outward);
    measure.capacities.push_back(std::min(by_box, by_edges) + kSpare * std::pow(box.diagonal() + outward, 2));
  }
  for (const Sheet& sheet : order.pinned) {
    double room = measure.capacities[sheet.stock];
    for (const Placement& pin : sheet.placements) room -= measure.weights[pin.part];
    measure.capacities.push_back(std::max(kSpare * measure.capacities[sheet.stock], room));
  }
  return measure;
}

// Weights that are rounded down fit any capacity that is rounded down.
double prove_by_measure(const Order& order, const Measure& measure, const Sink& sink) {
  const auto is_whole = [](double value) { return value == std::floor(value) && value < 0x1p32; };
  const double largest = std::max(std::ranges::max(measure.weights), std::ranges::max(measure.capacities));
  const bool counts =
      std::ranges::all_of(measure.weights, is_whole) && std::ranges::all_of(measure.capacities, is_whole);
  const double scale = counts ? 1 : std::exp2(40 - std::ilogb(largest));
  Measure whole = measure;
  std::vector<std::uint64_t> numbers;
  for (std::vector<double>* list : {&whole.weights, &whole.capacities}) {
    for (double& value : *list) numbers.push_back(static_cast<std::uint64_t>(value = std::floor(scale * value)));
  }
  double bound = least_cost_of(order, whole);
  // The checker adds costs exactly.
  const auto adds_exactly = [&](double cost) { return is_whole(0x1p10 * cost); };
  if (!adds_exactly(bound) || !std::ranges::all_of(order.stock, adds_exactly, &Stock::cost)) bound *= 1 - 1e-12;
  Text text;
  bound < kInfinity ? text.line("measure", bound, numbers) : text.line("measure infeasible", numbers);
  sink(text.all());
  return bound;
}

}  // namespace snug::written
