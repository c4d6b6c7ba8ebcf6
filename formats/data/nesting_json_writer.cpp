#include <map>

#include "formats/bytes/words.h"
#include "formats/data/data.h"
#include "formats/data/json_writer.h"
#include "formats/document/convert.h"
#include "formats/document/plan.h"
#include "formats/document/rings.h"

namespace snug {
namespace {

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
  item.emplace_back("shape", nesting_shape(shape));
  return item;
}

// The format knows no mirroring, so flipped copies become an item of their own. Returns those by part.
std::map<size_t, size_t> add_items(JsonMembers& root, Document parts_only, const std::vector<Part>& parts,
                                   const Layout& layout) {
  std::vector<size_t> flips(parts.size());
  for (const Placement& placement : layout.placements) flips[placement.part] += placement.flip ? 1 : 0;
  parts_only.erase(Kind::place);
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
  std::map<size_t, size_t> mirror_ids;
  for (size_t part = 0; part < parts.size(); ++part) {
    if (flips[part] == 0) continue;
    JsonMembers item =
        nesting_item(mirror_ids[part] = items.size(), parts[part], flips[part], mirrored(parts[part].shape));
    item.emplace_back("mirror_of", std::to_string(part));
    items.push_back(json_object(item));
  }
  root.emplace_back("items", json_list(items, ",\n  "));
  return mirror_ids;
}

std::string nesting_solution(const Problem& problem, const Layout& layout, const std::map<size_t, size_t>& mirror_ids) {
  std::vector<std::string> placed_items;
  double used = 0;
  for (const Placement& placement : layout.placements) {
    const std::string translation = json_list({to_text(placement.move.x), to_text(placement.move.y)});
    placed_items.push_back(json_object(
        {{"item_id", std::to_string(placement.flip ? mirror_ids.at(placement.part) : placement.part)},
         {"transformation", json_object({{"rotation", to_text(placement.angle)}, {"translation", translation}})}}));
    used += area(problem.parts[placement.part].shape);
  }
  const double share = used / area(container_region(problem.container, layout.size));
  const std::string density = to_text(std::isfinite(share) ? share : 0);
  const std::string one =
      json_object({{"container_id", "0"}, {"density", density}, {"placed_items", json_list(placed_items, ",\n  ")}});
  JsonMembers solution = problem.container.kind == ContainerKind::strip
                             ? JsonMembers{{"strip_width", to_text(layout.size.value)}, {"layout", one}}
                             : JsonMembers{{"cost", "1"}, {"layouts", json_list({one})}};
  solution.insert(solution.end(), {{"density", density}, {"run_time_sec", "0"}});
  return json_object(solution);
}

}  // namespace

std::string to_nesting_json(const Document& given, std::vector<std::string>& notes) {
  Document document = given;
  make_parts(document);
  const std::vector<Part> parts = to_parts(document);
  const Record* container = document.find(Kind::container);
  const Problem problem = container && !parts.empty() ? to_problem(document) : Problem{parts};
  const std::optional<Layout> layout = container ? to_layout(document, problem) : std::nullopt;

  JsonMembers root = {{"name", "\"snug\""}};
  add_units(root, document);
  const std::map<size_t, size_t> mirror_ids = add_items(root, document, parts, layout.value_or(Layout{}));
  if (container && container->name == "strip") {
    root.emplace_back("strip_height", container->text("width"));
  } else if (const std::optional<Region> bin = plan_of(document).container) {
    root.emplace_back(
        "bins", json_list({json_object({{"id", "0"}, {"stock", "1"}, {"cost", "1"}, {"shape", nesting_shape(*bin)}})}));
  } else {
    notes.emplace_back("other programs need a strip or a fixed container in this JSON, and it has none");
  }
  if (problem.gap.parts > 0) root.emplace_back("min_item_separation", to_text(problem.gap.parts));
  if (layout) root.emplace_back("solution", nesting_solution(problem, *layout, mirror_ids));
  root.emplace_back(
      "snug", json_string(container && container->name != "fixed"
                              ? own_records_of(document, {Kind::tolerance, Kind::container, Kind::gap, Kind::result})
                              : own_records_of(document, {Kind::tolerance, Kind::gap, Kind::result})));
  const auto has_range = [](const Part& part) {
    return !part.angles.is_any() && std::ranges::any_of(part.angles.ranges, &AngleRange::width);
  };
  if (std::ranges::any_of(parts, has_range))
    notes.emplace_back("this JSON has no ranges of angles: other programs see the middle of each");
  return json_object(root, ",\n ") + "\n";
}

}  // namespace snug
