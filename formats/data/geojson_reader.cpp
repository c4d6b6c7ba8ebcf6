// GeoJSON (RFC 7946). Coordinates are taken as they are, with no projection.
#include "formats/bytes/words.h"
#include "formats/data/data.h"
#include "formats/data/json.h"
#include "formats/drawing/drawing.h"

namespace snug {
namespace {

void add_rings(Region& region, const Json& rings) {
  bool is_hole = false;
  for (const Json& ring : rings.items()) add_ring(region, ring.points(), std::exchange(is_hole, true));
}

void add_geometry(Record& record, const Json& geometry) {
  const std::string type = lower(geometry.at("type").text());
  if (type == "geometrycollection") {
    for (const Json& member : geometry.at("geometries").items()) add_geometry(record, member);
    return;
  }

  const bool is_multi = type.starts_with("multi");
  const std::string kind = type.substr(is_multi ? 5 : 0);
  if (kind != "polygon" && kind != "linestring" && kind != "point")
    geometry.fail("has the unknown type " + in_quotes(type));
  const Json coordinates = geometry.at("coordinates");
  for (const Json& one : is_multi ? coordinates.items() : std::vector{coordinates}) {
    if (kind == "polygon") add_rings(record.region, one);
    if (kind == "linestring") record.lines.push_back(one.points());
    if (kind == "point") record.lines.push_back({one.point()});
  }
}

// A property or a foreign member may hold any JSON, but only plain text serves as a name.
std::string plain_text(const Json& value) { return value.is_structured() ? "" : value.text(); }

class GeoJsonReader {
 public:
  explicit GeoJsonReader(Import& import) : import_(import) {}

  void read(const Json& value) {
    const std::string type = value.is_array() ? "" : lower(value.at("type").text());
    if (value.is_array() || type == "featurecollection") {
      for (const Json& item : (value.is_array() ? value : value.at("features")).items()) read(item);
    } else if (type != "feature") {
      read_feature(value, value);
    } else if (value["geometry"]) {
      read_feature(value, value["geometry"]);
    }
  }

  // Lines may be outlines in pieces, where there is no polygon.
  std::vector<Polyline> lines;

 private:
  void read_feature(const Json& feature, const Json& geometry) {
    const Json properties = feature["properties"];
    const std::string own_kind = properties["snug"] ? plain_text(properties["record"]) : "";
    Record record = own_kind == "part" || own_kind == "shape" ? own_head(properties["snug"].text(), import_.origin)
                                                              : Record{Kind::part};
    const bool is_outside = std::exchange(record.region.outside, false);
    add_geometry(record, geometry);
    const std::string name = plain_text(plain_text(properties["name"]).empty() ? feature["id"] : properties["name"]);
    if (own_kind == "container") {
      record.kind = Kind::container;
    } else if (own_kind == "mark") {
      record = {Kind::mark, last_name_, {}, {}, std::move(record.lines)};
      if (properties["layer"]) record.set("layer", properties["layer"].text());
    } else {
      if (own_kind != "shape") std::ranges::move(std::exchange(record.lines, {}), std::back_inserter(lines));
      if (own_kind != "shape" && record.region.empty()) return;
      const std::string wish =
          name.empty() && own_kind.empty() ? import_.stem() + "-" + std::to_string(++unnamed_count_) : name;
      last_name_ = record.name = wish.empty() ? "" : namer_.unique(wish);
    }
    if (is_outside) record.set("outside", "yes");
    add_record(std::move(record), feature.path().empty() ? "the geometry" : feature.path(), import_);
  }

  Import& import_;
  Namer namer_;
  std::string last_name_;
  size_t unnamed_count_ = 0;
};

}  // namespace

void read_geojson(std::string_view text, Import& import) {
  const Json root = Json::parse(text, import.origin);
  GeoJsonReader reader(import);
  reader.read(root);
  add_own_records(plain_text(root["snug"]), 1, import);
  const bool has_polygons = !import.document.records.empty();
  const double scale = take_named_unit(plain_text(root["units"]), import);
  if (!has_polygons) return assemble_lines(reader.lines, scale, import);
  if (!reader.lines.empty())
    import.notes.push_back("not read: " + std::to_string(reader.lines.size()) + " lines or points");
}

}  // namespace snug
