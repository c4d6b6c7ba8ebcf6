#include "formats/document/plan.h"

#include <unordered_map>

#include "formats/bytes/limits.h"
#include "formats/bytes/words.h"
#include "formats/document/convert.h"
#include "geometry/set_operations.h"
#include "geometry/validity.h"

namespace snug {
namespace {

void place_lines(std::vector<Polyline>& lines, const Placement& placement) {
  const Point turn = direction(placement.angle);
  for (Polyline& line : lines) {
    for (Point& point : line) point = rotated({placement.flip ? 0 - point.x : point.x, point.y}, turn) + placement.move;
  }
}

Figure placed_figure(Figure figure, const Placement& placement) {
  Region& region = figure.record.region;
  region = placed(region, placement);
  // Rounding can push a corner that touched an edge across it.
  if (find_fault(region)) region = rounded(region);
  for (const char* key : {"count", "angles", "flip"}) figure.record.erase(key);
  for (Record& mark : figure.marks) place_lines(mark.lines, placement);
  return figure;
}

size_t point_count(const Figure& figure) {
  size_t count = vertex_count(figure.record.region);
  for (const Record& mark : figure.marks) {
    for (const Polyline& line : mark.lines) count += line.size();
  }
  return count;
}

}  // namespace

Plan plan_of(const Document& document) {
  Plan plan;
  std::unordered_map<std::string_view, size_t> index;
  for (const Record& record : document.records) {
    if (!record.is_shape_or_part()) continue;
    index.emplace(record.name, plan.figures.size());
    plan.figures.push_back({record, {}, plan.figures.size()});
  }
  for (const Record* mark : document.all(Kind::mark)) {
    if (const auto owner = index.find(mark->name); owner != index.end())
      plan.figures[owner->second].marks.push_back(*mark);
  }

  const Record* container = document.find(Kind::container);
  plan.is_layout = document.find(Kind::place) != nullptr;
  if (plan.is_layout) {
    const std::vector<Figure> parts = std::exchange(plan.figures, {});
    size_t points = 0;
    for (const Record* place : document.all(Kind::place)) {
      const auto part = index.find(place->name);
      if (part == index.end()) place->origin.fail("there is no part named " + in_quotes(place->name) + " to place");
      kPointLimit.check(points += point_count(parts[part->second]), place->origin);
      plan.figures.push_back(placed_figure(parts[part->second], to_placement(*place, part->second)));
    }
  }
  if (container && container->name == "fixed") {
    plan.container = container->region;
  } else if (container && plan.is_layout) {
    Document with_parts = document;
    make_parts(with_parts);
    const Problem problem = to_problem(with_parts);
    plan.container = container_region(problem.container, to_layout(with_parts, problem).value_or(Layout{}).size);
  }
  return plan;
}

Label label_of(const Region& region, std::string_view text) {
  constexpr int kCells = 7;
  const Box box = bounds(region);
  Point best = box.centre();
  double room = std::max(depth(region, best), box.diagonal() / 1000);
  for (int row = 0; row < kCells; ++row) {
    for (int column = 0; column < kCells; ++column) {
      const Point point = box.low + Point{box.width() * (column + 0.5) / kCells, box.height() * (row + 0.5) / kCells};
      // The middle wins unless another place is clearly better.
      if (const double here = depth(region, point); here > 1.1 * room) std::tie(best, room) = std::pair(point, here);
    }
  }
  return {best, room * std::min(0.8, 3 / double(text.size() + 1))};
}

}  // namespace snug
