// The instances and solutions of jagua-rs and sparrow, in their present form and the earlier one in PascalCase.
#include <map>

#include "formats/bytes/limits.h"
#include "formats/bytes/words.h"
#include "formats/data/data.h"
#include "formats/data/json.h"
#include "formats/document/convert.h"
#include "formats/document/edit.h"
#include "geometry/set_operations.h"

namespace snug {
namespace {

// Their numbers have 24 bits.
constexpr double kAngleNoise = 1e-3;

void add_polygon(Region& region, const Json& polygon) {
  add_ring(region, polygon.at("outer").points(), false);
  for (const Json& hole : polygon["inner"].items()) add_ring(region, hole.points(), true);
}

Region region_of(const Json& shape) {
  std::string type = lower(shape.at("type").text());
  std::erase(type, '_');
  const Json data = shape.at("data");
  Region region;
  if (type == "simplepolygon") {
    add_ring(region, data.points(), false);
  } else if (type == "polygon") {
    add_polygon(region, data);
  } else if (type == "multipolygon") {
    for (const Json& polygon : data.items()) add_polygon(region, polygon);
  } else if (type == "rectangle") {
    const Point low{data["x_min"] ? data["x_min"].number() : 0, data["y_min"] ? data["y_min"].number() : 0};
    add_ring(region, box_region({low, low + Point{data.at("width").number(), data.at("height").number()}}).rings[0],
             false);
  } else {
    shape.fail("has the unknown type " + in_quotes(shape["type"].text()));
  }
  return region;
}

std::string angle_list(const Json& angles) {
  std::string text;
  for (const Json& angle : angles.items()) text += (text.empty() ? "" : ",") + to_text(angle.number());
  return text.empty() ? "0" : text;
}

void set_orientations(Record& part, const Json& item) {
  if (const Json angles = item["allowed_orientations"]) part.set("angles", angle_list(angles));
  const Json orientation = item["orientation"];
  if (!orientation) return;
  const Json rotation = orientation.at("rotation");
  const std::string mode = lower(rotation.at("mode").text());
  if (mode == "discrete") {
    part.set("angles", angle_list(rotation.at("angles")));
  } else if (mode == "stepped") {
    const double step = rotation.at("step").number();
    if (step < 0.1) rotation["step"].fail("must be at least 0.1 degrees");
    std::string angles = "0";
    for (int i = 1; i * step < 360 - kAngleNoise; ++i) angles += "," + to_text(i * step);
    part.set("angles", angles);
  } else if (mode != "continuous") {
    rotation.fail("has the unknown mode " + in_quotes(mode));
  }
  // A reflection in the axis at angle a is a flip and a turn by 2a - 180, which must keep the set of angles.
  const AngleSet allowed = parse_angles(part.text("angles", "any"));
  for (const Json& axis : orientation["reflection_axes"].items()) {
    const auto stays = [&](AngleRange range) {
      return allowed.allows(range.low + 2 * axis.number() - 180, kAngleNoise);
    };
    if (!std::ranges::all_of(allowed.ranges, stays)) axis.fail("gives the mirror image other angles than the part has");
    part.set("flip", "yes");
  }
}

class NestingReader {
 public:
  NestingReader(Json root, Import& import) : root_(std::move(root)), import_(import) {}

  void read() {
    const std::vector<Json> items = root_.at("items").items();
    for (size_t i = 0; i < items.size(); ++i) read_item(items[i], std::to_string(i));
    read_container();
    if (const Json separation = root_["min_item_separation"]; separation && separation.number() > 0) {
      import_.document.put({Kind::gap}).set("parts", separation.number()).set("border", separation.number());
    }
    if (const Json solution = root_["solution"]) read_solution(solution);
    add_own_records(root_["snug"].text(), 1, import_);
  }

 private:
  struct Item {
    std::string name;
    bool is_mirrored = false;
  };

  void read_item(const Json& item, const std::string& index) {
    const std::string id = item["id"] ? item["id"].text() : index;
    if (items_.contains(id)) item["id"].fail("is used twice");
    if (const Json original = item["mirror_of"]) {
      items_[id] = {item_named(original).name, true};
      return;
    }
    const Json demand = item["demand"];
    if (demand && demand.number() == 0 && !item["snug"]) return;
    Record part = item["snug"] ? own_head(item["snug"].text(), import_.origin) : Record{Kind::part};
    if (!item["snug"]) {
      part.name = !item["name"].text().empty() ? item["name"].text() : id.empty() || is_digit(id[0]) ? "p" + id : id;
      if (demand && demand.number() != 1) part.set("count", demand.number());
      set_orientations(part, item);
    }
    part.name = namer_.unique(part.name);
    part.region = region_of(item.at("shape"));
    items_[id] = {part.name};
    add_record(std::move(part), item.path(), import_);
    for (const Json& mark : item["marks"].items()) {
      Record record{Kind::mark, items_[id].name};
      if (mark["layer"]) record.set("layer", mark["layer"].text());
      for (const Json& line : mark.at("lines").items()) record.lines.push_back(line.points());
      add_record(std::move(record), mark.path(), import_);
    }
  }

  const Item& item_named(const Json& id) const {
    const auto found = items_.find(id.text());
    if (found == items_.end()) id.fail("names no item");
    return found->second;
  }

  void read_container() {
    if (const Json height = root_["strip_height"] ? root_["strip_height"] : root_["strip"]["height"]) {
      return add_record(Record{Kind::container, "strip"}.set("width", height.number()), height.path(), import_);
    }
    const std::vector<Json> bins = (root_["bins"] ? root_["bins"] : root_["objects"]).items();
    if (bins.empty()) return;
    if (bins.size() > 1 || (bins[0]["stock"] && bins[0]["stock"].number() > 1)) {
      import_.notes.emplace_back("there are several bins, and only the first is the container");
    }
    Region region = region_of(bins[0].at("shape"));
    const std::vector<Json> zones = bins[0]["zones"].items();
    if (!zones.empty()) {
      Rounding rounding;
      Combination rest(SetOperation::difference, rounding);
      rest.add(region);
      for (const Json& zone : zones) rest.add(rounded(region_of(zone.at("shape"))));
      region = rest.take();
      import_.notes.push_back("the container lacks its " + counted(zones.size(), "zone") + " of lower quality");
    }
    add_record({Kind::container, "fixed", {}, std::move(region)}, bins[0].path(), import_);
  }

  // Earlier versions wrote radians under the same key. The reading that keeps to the angles and the container wins.
  static void settle_rotations(Layout& layout, const Problem& problem) {
    const auto misfit = [&](const Layout& tried) {
      const Box room = bounds(container_region(problem.container, tried.size));
      double sum = 0;
      for (const Placement& placement : tried.placements) {
        const Part& part = problem.parts[placement.part];
        Box box = bounds(placed(part.shape, placement));
        box.add(room.low);
        box.add(room.high);
        sum +=
            box.diagonal() - room.diagonal() + (part.angles.allows(placement.angle, kAngleNoise) ? 0 : room.diagonal());
      }
      return sum;
    };
    if (std::ranges::any_of(layout.placements, [](const Placement& p) { return std::abs(p.angle) > 6.3; })) return;
    Layout in_radians = layout;
    for (Placement& placement : in_radians.placements) placement.angle = degrees(placement.angle);
    if (misfit(in_radians) < misfit(layout) / 2) layout = in_radians;
  }

  void read_solution(const Json& solution) {
    const std::vector<Json> layouts =
        solution["layout"] ? std::vector{solution["layout"]} : solution["layouts"].items();
    if (layouts.size() != 1 || !import_.document.find(Kind::container)) {
      if (!layouts.empty()) import_.notes.emplace_back("left out the solution, which is not for one container");
      return;
    }
    Document& document = import_.document;
    for (const Json& placed_item : layouts[0]["placed_items"].items()) {
      const Item& item = item_named(placed_item["index"] ? placed_item["index"] : placed_item.at("item_id"));
      const Json transformation = placed_item.at("transformation");
      const Point move = transformation.at("translation").point();
      Record& place =
          document.records.emplace_back(Record{.kind = Kind::place, .name = item.name, .origin = import_.origin});
      place.set("x", move.x).set("y", move.y).set("angle", transformation.at("rotation").number());
      if (item.is_mirrored) place.set("flip", "yes");
    }
    if (root_["snug"] || !document.find(Kind::place)) return;  // Snug's own records hold the result.
    const Problem problem = to_problem(document);
    Layout layout = to_layout(document, problem).value_or(Layout{});
    const Json length = solution["strip_width"] ? solution["strip_width"] : layouts[0]["container"]["params"]["width"];
    if (length && problem.container.kind == ContainerKind::strip) layout.size.value = length.number();
    settle_rotations(layout, problem);
    for (Placement& placement : layout.placements) {
      const AngleSet& allowed = problem.parts[placement.part].angles;
      if (!allowed.is_any() && allowed.allows(placement.angle, kAngleNoise))
        placement.angle = allowed.nearest(placement.angle);
    }
    set_result(document, problem, {Status::feasible, layout});
    if (!length && problem.container.kind == ContainerKind::strip) document.erase(Kind::result);
  }

  Json root_;
  Import& import_;
  Namer namer_;
  std::map<std::string, Item> items_;  // By id.
};

}  // namespace

void read_nesting_json(std::string_view text, Import& import) {
  const Json root = Json::parse(text, import.origin);
  NestingReader(root, import).read();
  take_named_unit(root["units"].text(), import);
}

}  // namespace snug
