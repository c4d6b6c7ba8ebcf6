#include <map>

#include "formats/bytes/words.h"
#include "formats/data/data.h"
#include "formats/data/json_writer.h"
#include "formats/data/solution.h"
#include "formats/document/convert.h"
#include "formats/document/plan.h"
#include "formats/document/rings.h"

namespace snug {
namespace {

using ItemIds = std::map<std::pair<std::string, bool>, size_t>;  // By name and flip.

std::string nesting_shape(const Region& region) {
  const auto shape = [](const char* type, const std::string& data) {
    return json_object({{"type", json_string(type)}, {"data", data}});
  };
  if (region.rings.size() == 1) return shape("simple_polygon", json_points(region.rings[0], false));
  std::vector<std::string> polygons;
  for (const Region& polygon : polygons_of(region)) {
    polygons.push_back(json_object({{"outer", json_points(polygon.rings[0], false)},
                                    {"inner", json_lines(std::span(polygon.rings).subspan(1), false)}}));
  }
  return polygons.size() == 1 ? shape("polygon", polygons[0]) : shape("multi_polygon", json_list(polygons));
}

JsonMembers nesting_item(size_t id, const Part& part, size_t demand, const Region& shape) {
  JsonMembers item = {{"id", std::to_string(id)}, {"name", json_string(part.name)}, {"demand", std::to_string(demand)}};
  std::vector<std::string> angles;
  angles.reserve(part.angles.ranges.size());
  for (const AngleRange range : part.angles.ranges) angles.push_back(to_text(range.middle()));
  if (!part.angles.is_any()) item.emplace_back("allowed_orientations", json_list(angles));
  // Versions from 0.9 on read this instead. A flip is a reflection in the y axis.
  const std::string rotation = part.angles.is_any()
                                   ? json_object({{"mode", "\"continuous\""}})
                                   : json_object({{"mode", "\"discrete\""}, {"angles", json_list(angles)}});
  item.emplace_back("orientation",
                    json_object({{"rotation", rotation}, {"reflection_axes", part.may_flip ? "[90]" : "[]"}}));
  item.emplace_back("shape", nesting_shape(shape));
  return item;
}

// Early versions know no mirroring, so flipped copies become an item of their own.
ItemIds add_items(JsonMembers& root, Document parts_only, const std::vector<Part>& parts) {
  ItemIds ids;
  for (const Part& part : parts) ids.emplace(std::pair(part.name, false), ids.size());
  std::vector<size_t> flips(parts.size());
  for (const Record* place : parts_only.all(Kind::place)) {
    const auto id = ids.find({place->name, false});
    if (id == ids.end()) place->origin.fail("there is no part named " + in_quotes(place->name) + " to place");
    flips[id->second] += place->yes("flip") ? 1 : 0;
  }
  std::erase_if(parts_only.records, [](const Record& r) { return r.kind != Kind::part && r.kind != Kind::mark; });
  std::vector<std::string> items;
  for (const Figure& figure : plan_of(parts_only).figures) {
    const size_t id = items.size();
    JsonMembers item =
        nesting_item(id, parts[id], parts[id].count - std::min(flips[id], parts[id].count), figure.record.region);
    item.emplace_back("snug", json_string(head_of(figure.record)));
    std::vector<std::string> marks;
    for (const Record& mark : figure.marks) {
      const std::string* layer = mark.find("layer");
      marks.push_back(
          json_object({{"layer", layer ? json_string(*layer) : "null"}, {"lines", json_lines(mark.lines, false)}}));
    }
    if (!marks.empty()) item.emplace_back("marks", json_list(marks));
    items.push_back(json_object(item));
  }
  for (size_t part = 0; part < parts.size(); ++part) {
    if (flips[part] == 0) continue;
    JsonMembers item = nesting_item(ids[{parts[part].name, true}] = items.size(), parts[part], flips[part],
                                    mirrored(parts[part].shape));
    item.emplace_back("mirror_of", std::to_string(part));
    items.push_back(json_object(item));
  }
  root.emplace_back("items", json_list(items, ",\n  "));
  return ids;
}

bool is_strip(const Document& document) {
  const Record* container = document.find(Kind::container);
  return container && container->name == "strip";
}

// Their costs are whole numbers.
std::vector<double> whole_costs(const Document& document) {
  std::vector<double> costs = costs_of_stock(document);
  if (std::ranges::all_of(costs, [](double cost) { return cost == std::round(cost); })) return costs;
  const double factor = 1e6 / std::ranges::max(costs);
  for (double& cost : costs) cost = std::round(factor * cost);
  return costs;
}

std::string nesting_bin(size_t id, const std::string& stock, double cost, const Region& region) {
  return json_object(
      {{"id", std::to_string(id)}, {"stock", stock}, {"cost", to_text(cost)}, {"shape", nesting_shape(region)}});
}

std::vector<std::string> bins_of(const Document& document, const std::vector<Part>& parts) {
  size_t copies = 0;
  for (const Part& part : parts) copies += part.count;
  const std::vector<double> costs = whole_costs(document);
  std::vector<std::string> bins;
  for (const Record* stock : document.all(Kind::stock)) {
    bins.push_back(
        nesting_bin(bins.size(), stock->text("count", std::to_string(copies)), costs[bins.size()], stock->region));
  }
  const std::optional<Region> container = bins.empty() ? plan_of(document).container : std::nullopt;
  if (container) bins.push_back(nesting_bin(0, "1", 1, *container));
  return bins;
}

std::string density_of(double used, double room) { return to_text(room > 0 ? used / room : 0); }

std::string nesting_solution(const Document& document, const std::vector<Part>& parts, const ItemIds& ids) {
  std::vector<SheetLayout> sheets = sheets_of(document);
  const Region container = sheets.empty() ? plan_of(document).container.value_or(Region{}) : Region{};
  if (sheets.empty()) sheets.push_back({.places = document.all(Kind::place)});
  const std::vector<const Record*> stock = document.all(Kind::stock);
  const std::vector<double> costs = whole_costs(document);
  std::vector<std::string> layouts;
  double cost = 0;
  double all_used = 0;
  double all_room = 0;
  for (const SheetLayout& sheet : sheets) {
    std::vector<std::string> placed_items;
    double used = 0;
    for (const Record* place : sheet.places) {
      const std::string translation = json_list({place->text("x"), place->text("y")});
      JsonMembers item = {{"item_id", std::to_string(ids.at({place->name, place->yes("flip")}))},
                          {"transformation", json_object({{"reflected", "false"},
                                                          {"rotation", place->text("angle", "0")},
                                                          {"translation", translation}})}};
      if (place->yes("pinned")) item.emplace_back("pinned", "true");
      placed_items.push_back(json_object(item));
      used += area(parts[ids.at({place->name, false})].shape);
    }
    const auto bin = size_t(std::ranges::find(stock, sheet.stock) - stock.begin());
    const double room = area(sheet.stock ? sheet.stock->region : container);
    JsonMembers layout = {{"container_id", std::to_string(bin)}, {"density", density_of(used, room)}};
    if (sheet.used) layout.emplace_back("used", to_text(*sheet.used));
    layout.emplace_back("placed_items", json_list(placed_items, ",\n  "));
    layouts.push_back(json_object(layout));
    cost += sheet.stock ? costs[bin] : 1;
    all_used += used;
    all_room += room;
  }
  JsonMembers solution = is_strip(document)
                             ? JsonMembers{{"strip_width", to_text(bounds(container).width())}, {"layout", layouts[0]}}
                             : JsonMembers{{"cost", to_text(cost)}, {"layouts", json_list(layouts, ",\n ")}};
  solution.insert(solution.end(), {{"density", density_of(all_used, all_room)}, {"run_time_sec", "0"}});
  return json_object(solution);
}

void note_what_is_lost(const Document& document, const std::vector<Part>& parts, std::vector<std::string>& notes) {
  const auto has_range = [](const Part& part) {
    return !part.angles.is_any() && std::ranges::any_of(part.angles.ranges, &AngleRange::width);
  };
  if (std::ranges::any_of(parts, has_range))
    notes.emplace_back("this JSON has no ranges of angles: other programs see the middle of each");
  if (std::ranges::any_of(parts, &Part::may_flip)) notes.emplace_back("jagua-rs before 0.9 does not flip parts");
  const Record* gap = document.find(Kind::gap);
  if (gap && gap->text("parts", "0") != gap->text("border", "0")) {
    notes.emplace_back("this JSON has one gap: other programs keep that between parts to the border too");
  }
  note_lost(document, "this JSON",
            {"holes or loose pieces of parts", "drawn curves, text and colours", "pins", "worths"}, notes);
}

}  // namespace

std::string to_nesting_json(const Document& given, std::vector<std::string>& notes) {
  Document document = given;
  make_parts(document);
  const std::vector<Part> parts = to_parts(document);
  JsonMembers root = {{"name", "\"snug\""}};
  add_units(root, document);
  const ItemIds ids = add_items(root, document, parts);
  const Record* container = document.find(Kind::container);
  if (is_strip(document)) {
    root.emplace_back("strip_height", container->text("width"));
  } else if (const std::vector<std::string> bins = bins_of(document, parts); !bins.empty()) {
    root.emplace_back("bins", json_list(bins, ",\n  "));
  } else {
    notes.emplace_back("other programs need a strip, a fixed container or stock in this JSON, and it has none");
  }
  if (const Record* gap = document.find(Kind::gap); gap && gap->number("parts") > 0) {
    root.emplace_back("min_item_separation", gap->text("parts"));
  }
  if (document.find(Kind::place) && (container || document.find(Kind::stock))) {
    root.emplace_back("solution", nesting_solution(document, parts, ids));
  }
  note_what_is_lost(document, parts, notes);
  if (container && container->name == "fixed") document.erase(Kind::container);  // The bin says it all.
  root.emplace_back("snug",
                    json_string(own_records_of(document, {Kind::tolerance, Kind::container, Kind::stock, Kind::partial,
                                                          Kind::gap, Kind::left, Kind::result})));
  return json_object(root, ",\n ") + "\n";
}

}  // namespace snug
