#include "formats/sheet.h"

#include <unordered_map>

#include "formats/convert.h"
#include "formats/limits.h"
#include "formats/text/text.h"
#include "formats/words.h"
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

Sheet sheet_of(const Document& document) {
  Sheet sheet;
  std::unordered_map<std::string_view, size_t> index;
  for (const Record& record : document.records) {
    if (!record.is_shape_or_part()) continue;
    index.emplace(record.name, sheet.figures.size());
    sheet.figures.push_back({record, {}, sheet.figures.size()});
  }
  for (const Record* mark : document.all(Kind::mark)) {
    if (const auto owner = index.find(mark->name); owner != index.end())
      sheet.figures[owner->second].marks.push_back(*mark);
  }

  const Record* container = document.find(Kind::container);
  sheet.is_layout = document.find(Kind::place) != nullptr;
  if (sheet.is_layout) {
    const std::vector<Figure> parts = std::exchange(sheet.figures, {});
    size_t points = 0;
    for (const Record* place : document.all(Kind::place)) {
      const auto part = index.find(place->name);
      if (part == index.end()) place->origin.fail("there is no part named " + in_quotes(place->name) + " to place");
      kPointLimit.check(points += point_count(parts[part->second]), place->origin);
      sheet.figures.push_back(placed_figure(parts[part->second], to_placement(*place, part->second)));
    }
  }
  if (container && container->name == "fixed") {
    sheet.container = container->region;
  } else if (container && sheet.is_layout) {
    Document with_parts = document;
    make_parts(with_parts);
    const Problem problem = to_problem(with_parts);
    sheet.container = container_region(problem.container, to_layout(with_parts, problem).value_or(Layout{}).size);
  }
  sheet.own_records = sheet.container ? own_records_of(document, {Kind::tolerance, Kind::gap})
                                      : own_records_of(document, {Kind::tolerance, Kind::container, Kind::gap});
  return sheet;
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

std::string head_of(const Record& record) {
  std::string line;
  append_record(line, {record.kind, record.name, record.keys, {{}, record.region.outside}});
  return line.substr(0, line.rfind(" POLYGON EMPTY"));
}

std::string own_records_of(const Document& document, std::initializer_list<Kind> kinds) {
  std::string text;
  for (const Kind kind : kinds) {
    if (!document.find(kind)) continue;
    Record record = *document.find(kind);
    std::erase_if(record.keys, [](const Key& key) { return starts_with_word(key.name, "x-"); });
    append_record(text, record);
    text.back() = ';';
  }
  return text;
}

}  // namespace snug
