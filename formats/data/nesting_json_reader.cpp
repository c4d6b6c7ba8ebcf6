// The instances and solutions of jagua-rs and sparrow, in their present form and the earlier one in PascalCase.
#include <map>

#include "formats/bytes/limits.h"
#include "formats/bytes/words.h"
#include "formats/data/data.h"
#include "formats/data/json.h"
#include "formats/data/solution.h"
#include "formats/document/convert.h"
#include "formats/document/edit.h"
#include "formats/document/plan.h"
#include "formats/document/turning.h"
#include "geometry/set_operations.h"

namespace snug {
namespace {

// Their numbers have 24 bits.
constexpr double kAngleNoise = 1e-3;
// Marks a place for as long as the unit of its angle is in doubt.
constexpr std::string_view kReflected = "reflected";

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
  } else if (type == "polygon" || type == "nonsimplepolygon") {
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
}

// A reflection in the axis at angle a is a flip and a turn by 2a - 180.
bool keeps_angles(const AngleSet& allowed, double turn) {
  return std::ranges::all_of(allowed.ranges,
                             [&](AngleRange range) { return allowed.allows(range.low + turn, kAngleNoise); });
}

class NestingReader {
 public:
  NestingReader(Json root, Import& import) : root_(std::move(root)), import_(import) {}

  void read() {
    const std::vector<Json> items = root_.at("items").items();
    for (size_t i = 0; i < items.size(); ++i) read_item(items[i], std::to_string(i));
    add_own_records(root_["snug"].text(), 1, import_);
    read_container();
    if (const Json separation = root_["min_item_separation"]; separation && separation.number() > 0) {
      if (!root_["snug"])
        import_.document.put({Kind::gap}).set("parts", separation.number()).set("border", separation.number());
    }
    if (const Json solution = root_["solution"]) read_solution(solution);
    turn_drawings(import_.document, turns_);
    if (!turns_.empty()) {
      import_.notes.push_back("turned the outlines of " + counted(turns_.size(), "item") +
                              ", and their angles back, so that each has the same angles as its mirror image");
    }
    if (!root_["snug"] && import_.document.find(Kind::place)) judge_solution();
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
      if (!demand && !std::exchange(lacks_demand_, true))
        import_.notes.push_back("an item without a demand counts once, such as " + part.name);
      set_orientations(part, item);
    }
    part.name = namer_.unique(part.name);
    part.region = region_of(item.at("shape"));
    items_[id] = {part.name};
    if (!item["snug"]) read_axes(part, item["orientation"]["reflection_axes"].items());
    add_record(std::move(part), item.path(), import_);
    for (const Json& mark : item["marks"].items()) {
      Record record{Kind::mark, items_[id].name};
      if (mark["layer"]) record.set("layer", mark["layer"].text());
      for (const Json& line : mark.at("lines").items()) record.lines.push_back(line.points());
      add_record(std::move(record), mark.path(), import_);
    }
  }

  void read_axes(Record& part, const std::vector<Json>& axes) {
    if (axes.empty()) return;
    part.set("flip", "yes");
    const AngleSet allowed = parse_angles(part.text("angles", "any"));
    const double first = axes[0].number();
    if (!keeps_angles(allowed, 2 * first - 180)) turns_[part.name] = 90 - first;
    if (std::ranges::all_of(axes, [&](const Json& axis) { return keeps_angles(allowed, 2 * (axis.number() - first)); }))
      return;
    import_.notes.push_back(part.name + " is mirrored only in the first of its axes, so a better layout may exist");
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
    const std::vector<const Record*> own_stock = import_.document.all(Kind::stock);
    for (size_t i = 0; i < own_stock.size(); ++i) stock_names_[std::to_string(i)] = own_stock[i]->name;
    if (!own_stock.empty() || import_.document.find(Kind::container)) return;
    if (bins.size() == 1 && (!bins[0]["stock"] || bins[0]["stock"].number() == 1)) {
      add_record({Kind::container, "fixed", {}, usable_region(bins[0])}, bins[0].path(), import_);
    } else {
      for (size_t i = 0; i < bins.size(); ++i)
        read_bin(bins[i], bins[i]["id"] ? bins[i]["id"].text() : std::to_string(i));
    }
    if (zone_count_ > 0)
      import_.notes.push_back("nothing is placed in " + counted(zone_count_, "zone") + " of lower quality");
  }

  void read_bin(const Json& bin, const std::string& id) {
    if (bin["stock"] && bin["stock"].number() == 0) return;
    if (!stock_names_.emplace(id, "bin" + id).second) bin["id"].fail("is used twice");
    Record stock{Kind::stock, "bin" + id, {}, usable_region(bin)};
    // A huge number is how these files say "as many as needed".
    if (bin["stock"] && bin["stock"].number() <= double(kCopyLimit.most)) stock.set("count", bin["stock"].number());
    if (bin["cost"]) stock.set("cost", bin["cost"].number());
    add_record(std::move(stock), bin.path(), import_);
  }

  Region usable_region(const Json& bin) {
    const std::vector<Json> zones = bin["zones"].items();
    if (zones.empty()) return region_of(bin.at("shape"));
    Rounding rounding;
    Combination rest(SetOperation::difference, rounding);
    rest.add(rounded(region_of(bin.at("shape"))));
    for (const Json& zone : zones) rest.add(rounded(region_of(zone.at("shape"))));
    zone_count_ += zones.size();
    return rest.take();
  }

  // How far the copies stray from their angles and their containers.
  double misfit(const std::vector<Record>& places, const std::vector<Box>& rooms, bool in_radians) const {
    std::map<std::string_view, const Record*> parts;
    for (const Record* part : import_.document.all(Kind::part)) parts[part->name] = part;
    double sum = 0;
    size_t points = 0;
    for (size_t i = 0; i < places.size(); ++i) {
      const Record& part = *parts.at(places[i].name);
      kPointLimit.check(points += vertex_count(part.region), import_.origin);
      Placement placement = to_placement(places[i], 0);
      if (in_radians) placement.angle = degrees(placement.angle - half_turn_of(places[i])) + half_turn_of(places[i]);
      Box box = bounds(placed(part.region, placement));
      box.add(rooms[i].low);
      box.add(rooms[i].high);
      const bool is_allowed =
          placement.flip || parse_angles(part.text("angles", "any")).allows(placement.angle, kAngleNoise);
      sum += box.diagonal() - (is_allowed ? rooms[i].diagonal() : 0);
    }
    return sum;
  }

  // Their reflection is in the x axis.
  static double half_turn_of(const Record& place) { return place.find(kReflected) ? 180 : 0; }

  // Earlier versions wrote radians under the same key. The reading that keeps to the angles and the container wins.
  void settle_rotations(std::vector<Record>& places, const std::vector<Box>& rooms) const {
    const auto rotation_of = [](const Record& place) {
      return place.number("angle").value_or(0) - half_turn_of(place);
    };
    const bool in_radians = !root_["snug"] && std::ranges::all_of(places, [&](const Record& p) {
      return std::abs(rotation_of(p)) <= 6.3;
    }) && misfit(places, rooms, true) < misfit(places, rooms, false) / 2;
    for (Record& place : places) {
      if (in_radians) place.set("angle", degrees(rotation_of(place)) + half_turn_of(place));
      place.erase(kReflected);
    }
  }

  Record place_of(const Json& placed_item) const {
    const Item& item = item_named(placed_item["index"] ? placed_item["index"] : placed_item.at("item_id"));
    const Json transformation = placed_item.at("transformation");
    const Point move = transformation.at("translation").point();
    const bool is_reflected = transformation["reflected"].text() == "true";
    Record place{.kind = Kind::place, .name = item.name, .origin = import_.origin};
    place.set("x", move.x)
        .set("y", move.y)
        .set("angle", transformation.at("rotation").number() + (is_reflected ? 180 : 0));
    if (item.is_mirrored != is_reflected) place.set("flip", "yes");
    if (is_reflected) place.set(kReflected, "yes");
    return place;
  }

  // Adds the sheet for a layout, if the job is on stock, and returns the box that its items lie in.
  Box open_room(const Json& layout, size_t number) {
    Document& document = import_.document;
    if (const Record* container = document.find(Kind::container)) {
      return container->name == "strip"
                 ? Box{{}, {length_.value_or(kMaxCoordinate), container->number("width").value_or(0)}}
                 : bounds(container->region);
    }
    const Json id = layout["container_id"] ? layout["container_id"] : layout.at("container").at("params").at("index");
    const auto name = stock_names_.find(id.text());
    if (name == stock_names_.end()) id.fail("names no bin");
    Record sheet{.kind = Kind::sheet, .name = std::to_string(number), .origin = import_.origin};
    sheet.set("stock", name->second);
    if (layout["used"] && root_["snug"]) sheet.set("used", std::abs(layout["used"].number()));
    document.add(std::move(sheet));
    const std::vector<const Record*> stock = document.all(Kind::stock);
    return bounds((*std::ranges::find(stock, name->second, &Record::name))->region);
  }

  void read_solution(const Json& solution) {
    const std::vector<Json> layouts =
        solution["layout"] ? std::vector{solution["layout"]} : solution["layouts"].items();
    if (layouts.empty()) return;
    if (stock_names_.empty() && (layouts.size() > 1 || !import_.document.find(Kind::container))) {
      import_.notes.emplace_back("left out the solution, which takes more containers than there are");
      return;
    }
    const Json length = solution["strip_width"] ? solution["strip_width"] : layouts[0]["container"]["params"]["width"];
    if (length) length_ = length.number();
    std::vector<Record> places;
    std::vector<Box> rooms;
    for (size_t i = 0; i < layouts.size(); ++i) {
      const Box room = open_room(layouts[i], i + 1);
      for (const Json& placed_item : layouts[i]["placed_items"].items()) {
        Record& place = places.emplace_back(place_of(placed_item));
        if (!stock_names_.empty()) place.set("sheet", std::to_string(i + 1));
        if (placed_item["pinned"].text() == "true") place.set("pinned", "yes");
        rooms.push_back(room);
      }
    }
    settle_rotations(places, rooms);
    for (Record& place : places) import_.document.add(std::move(place));
  }

  void judge_solution() {
    Document& document = import_.document;
    std::map<std::string, AngleSet> allowed;
    for (const Record* part : document.all(Kind::part)) allowed[part->name] = parse_angles(part->text("angles", "any"));
    for (Record& place : document.records) {
      if (place.kind != Kind::place) continue;
      const AngleSet& angles = allowed[place.name];
      const double angle = place.number("angle").value_or(0);
      if (!angles.is_any() && angles.allows(angle, kAngleNoise)) place.set("angle", angles.nearest(angle));
    }
    document.add(feasible_result(document, length_));
    if (const std::optional<std::string> fault = fault_of_layout(document)) {
      document.erase(Kind::result);
      import_.notes.push_back("the solution is no valid layout, and only a start for compact or contain: " + *fault);
    }
  }

  Json root_;
  Import& import_;
  Namer namer_;
  std::map<std::string, Item> items_;               // By id.
  std::map<std::string, std::string> stock_names_;  // By id.
  std::unordered_map<std::string, double> turns_;
  std::optional<double> length_;
  size_t zone_count_ = 0;
  bool lacks_demand_ = false;
};

}  // namespace

void read_nesting_json(std::string_view text, Import& import) {
  const Json root = Json::parse(text, import.origin);
  NestingReader(root, import).read();
  take_named_unit(root["units"].text(), import);
}

}  // namespace snug
