#include "prove/written/by_area.h"

#include "prove/written/cast.h"

namespace snug::written {
namespace {

// Far more than the checker's intervals lose.
constexpr double kSpare = 1e-9;

}  // namespace

double sure_area(const Region& shape, double margin) {
  const double band = margin * (2 * perimeter(shape) + 4 * margin * double(vertex_count(shape)));
  const double noise = 0x1p-48 * double(vertex_count(shape)) * std::pow(bounds(shape).diagonal(), 2);
  return std::max(0.0, (area(shape) - band) * (1 - kSpare) - noise);
}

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

}  // namespace snug::written
