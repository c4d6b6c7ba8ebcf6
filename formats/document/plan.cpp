#include "formats/document/plan.h"

#include <map>
#include <unordered_map>

#include "formats/bytes/limits.h"
#include "formats/bytes/words.h"
#include "formats/document/convert.h"
#include "geometry/set_operations.h"
#include "geometry/validity.h"

namespace snug {
namespace {

size_t point_count(const Figure& figure) {
  size_t count = vertex_count(figure.record.region);
  for (const std::vector<Record>* records : {&figure.marks, &figure.entities}) {
    for (const Record& record : *records) {
      for (const Polyline& line : record.lines) count += line.size();
    }
  }
  return count;
}

// The document's shapes and parts, from which copies are placed.
class Figures {
 public:
  explicit Figures(const Document& document) {
    for (const Record& record : document.records) {
      if (!record.is_shape_or_part()) continue;
      index_.emplace(record.name, all.size());
      all.push_back({record, {}, {}, all.size()});
    }
    for (const Record& record : document.records) {
      const auto owner = record.travels_with_part() ? index_.find(record.name) : index_.end();
      if (owner == index_.end()) continue;
      (record.kind == Kind::mark ? all[owner->second].marks : all[owner->second].entities).push_back(record);
    }
  }

  std::vector<Figure> placed(const std::vector<const Record*>& places) {
    std::vector<Figure> copies;
    for (const Record* place : places) {
      const auto part = index_.find(place->name);
      if (part == index_.end()) place->origin.fail("there is no part named " + in_quotes(place->name) + " to place");
      kPointLimit.check(points_ += point_count(all[part->second]), place->origin);
      Figure& copy = copies.emplace_back(all[part->second]);
      for (const char* key : {"count", "angles", "flip", "grain"}) copy.record.erase(key);
      move_figure(copy, motion_of(*place));
    }
    return copies;
  }

  std::vector<Figure> all;

 private:
  std::unordered_map<std::string_view, size_t> index_;
  size_t points_ = 0;
};

void find_alike(std::vector<SheetLayout>& sheets) {
  using Pose = std::tuple<std::string_view, Point, Point, Point>;
  std::map<std::pair<const Record*, std::vector<Pose>>, std::vector<SheetLayout*>> alike;
  for (SheetLayout& sheet : sheets) {
    std::vector<Pose> poses;
    for (const Record* place : sheet.places) {
      const Affine motion = motion_of(*place);
      poses.emplace_back(place->name, motion.origin, motion.x_axis, motion.y_axis);
    }
    std::sort(poses.begin(), poses.end());
    alike[{sheet.stock, std::move(poses)}].push_back(&sheet);
  }
  for (const auto& [cut, same] : alike) {
    for (SheetLayout* sheet : same)
      std::tie(sheet->first_alike, sheet->times) = std::pair(same[0]->number, same.size());
  }
}

Plan stacked(std::vector<Plan> plans) {
  Plan all{Region{}, {}, true};
  std::optional<Point> corner;
  for (Plan& plan : plans) {
    const Region container = plan.container.value_or(Region{});
    const Box box = bounds(container);
    const Point shift = corner.value_or(box.low) - box.low;
    corner = box.low + shift + Point{0, box.height() + box.diagonal() / 20};
    std::ranges::copy(translated(container, shift).rings, std::back_inserter(all.container->rings));
    for (Figure& figure : plan.figures) {
      move_figure(figure, Affine::moving(shift));
      all.figures.push_back(std::move(figure));
    }
  }
  return all;
}

}  // namespace

void move_figure(Figure& figure, const Affine& motion) {
  Region& region = figure.record.region;
  for (Ring& ring : region.rings) {
    for (Point& point : ring) point = motion(point);
    if (motion.mirrors()) std::ranges::reverse(ring);
  }
  // Rounding can push a corner that touched an edge across it.
  if (find_fault(region)) region = rounded(region);
  for (std::vector<Record>* records : {&figure.marks, &figure.entities}) {
    for (Record& record : *records) {
      for (Polyline& line : record.lines) std::ranges::transform(line, line.begin(), motion);
    }
  }
}

Affine motion_of(const Record& place) {
  const Point turn = direction(place.number("angle").value_or(0));
  return {place.yes("flip") ? -turn : turn,
          left_normal(turn),
          {place.number("x").value_or(0), place.number("y").value_or(0)}};
}

std::vector<SheetLayout> sheets_of(const Document& document) {
  const std::vector<const Record*> stock = document.all(Kind::stock);
  if (stock.empty() || !document.find(Kind::place)) return {};
  std::map<size_t, SheetLayout> by_number;
  for (const Record* record : document.all(Kind::sheet)) {
    const auto kind = std::ranges::find(stock, record->text("stock"), &Record::name);
    if (kind == stock.end()) record->origin.fail("there is no stock named " + in_quotes(record->text("stock")));
    const size_t number = parse_count(record->name);
    if (!by_number.try_emplace(number, SheetLayout{number, *kind, record->number("used")}).second) {
      record->origin.fail("a second sheet " + record->name);
    }
  }
  for (const Record* place : document.all(Kind::place)) {
    if (!place->find("sheet")) place->origin.fail("on stock, a place needs sheet=");
    const size_t number = parse_count(place->text("sheet"));
    if (stock.size() > 1 && !by_number.contains(number)) {
      place->origin.fail("no record 'sheet " + place->text("sheet") + " stock=NAME' says which stock this lies on");
    }
    by_number.try_emplace(number, SheetLayout{number, stock[0]}).first->second.places.push_back(place);
  }
  std::vector<SheetLayout> sheets;
  sheets.reserve(by_number.size());
  for (auto& [number, sheet] : by_number) sheets.push_back(std::move(sheet));
  find_alike(sheets);
  return sheets;
}

std::vector<Plan> plans_of(const Document& document, std::span<const SheetLayout> sheets) {
  Figures figures(document);
  std::vector<Plan> plans;
  size_t points = 0;
  for (const SheetLayout& sheet : sheets) {
    kPointLimit.check(points += vertex_count(sheet.stock->region), sheet.stock->origin);
    plans.push_back({sheet.stock->region, figures.placed(sheet.places), true, sheet});
  }
  return plans;
}

Document sheet_alone(const Document& document, const SheetLayout& sheet) {
  std::unordered_map<std::string_view, size_t> counts;
  for (const Record* place : sheet.places) ++counts[place->name];
  Document alone{{}, document.origin};
  for (const Record& record : document.records) {
    const bool is_of_part = (record.is_shape_or_part() || record.travels_with_part()) && counts.contains(record.name);
    if (is_of_part || record.kind <= Kind::tolerance || record.kind == Kind::gap) alone.records.push_back(record);
    if (is_of_part && record.kind == Kind::part) alone.records.back().set("count", std::to_string(counts[record.name]));
  }
  alone.add({Kind::container, "fixed", {}, sheet.stock->region, {}, sheet.stock->origin});
  for (const Record* place : sheet.places) alone.records.emplace_back(*place).erase("sheet");
  return alone;
}

Plan plan_of(const Document& document) {
  if (const std::vector<SheetLayout> sheets = sheets_of(document); !sheets.empty()) {
    std::vector<Plan> plans = plans_of(document, sheets);
    return plans.size() == 1 ? std::move(plans[0]) : stacked(std::move(plans));
  }
  Figures figures(document);
  Plan plan{.is_layout = document.find(Kind::place) != nullptr};
  plan.figures = plan.is_layout ? figures.placed(document.all(Kind::place)) : std::move(figures.all);
  const Record* container = document.find(Kind::container);
  if (!container && plan.figures.empty()) {
    for (const Record* stock : document.all(Kind::stock)) {
      plan.figures.push_back({{Kind::part, stock->name, {{"count", stock->text("count", "1")}}, stock->region}});
    }
  } else if (container && container->name == "fixed") {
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
