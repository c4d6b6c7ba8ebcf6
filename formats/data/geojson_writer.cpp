#include "formats/data/data.h"
#include "formats/data/json_writer.h"
#include "formats/document/plan.h"
#include "formats/document/rings.h"
#include "formats/document/schema.h"

namespace snug {
namespace {

std::string geo_geometry(const Region& region, const std::vector<Polyline>& lines) {
  const auto geometry = [](const char* type, const std::string& coordinates) {
    return json_object({{"type", json_string(type)}, {"coordinates", coordinates}});
  };
  std::vector<std::string> polygons;
  for (const Region& polygon : polygons_of(region)) polygons.push_back(json_lines(polygon.rings, true));
  std::vector<Polyline> long_lines;
  Polyline points;
  for (const Polyline& line : lines) line.size() == 1 ? points.push_back(line[0]) : long_lines.push_back(line);
  std::vector<std::string> all;
  if (!polygons.empty())
    all.push_back(polygons.size() == 1 ? geometry("Polygon", polygons[0])
                                       : geometry("MultiPolygon", json_list(polygons)));
  if (!long_lines.empty()) all.push_back(geometry("MultiLineString", json_lines(long_lines, false)));
  if (!points.empty()) all.push_back(geometry("MultiPoint", json_points(points, false)));
  return all.size() == 1 ? all[0] : json_object({{"type", "\"GeometryCollection\""}, {"geometries", json_list(all)}});
}

std::string geo_feature(const Record& record, const Region& region) {
  JsonMembers properties = {{"record", json_string(keyword_of(record.kind))}, {"name", json_string(record.name)}};
  if (const std::string* layer = record.find("layer")) properties.emplace_back("layer", json_string(*layer));
  properties.emplace_back("snug", json_string(head_of(record)));
  return json_object({{"type", "\"Feature\""},
                      {"properties", json_object(properties)},
                      {"geometry", geo_geometry(region, record.lines)}});
}

}  // namespace

std::string to_geojson(const Document& document, const ExportOptions& options) {
  const Plan plan = plan_of(document);
  std::vector<std::string> features;
  if (plan.container && !options.bare) features.push_back(geo_feature({Kind::container, "fixed"}, *plan.container));
  for (const Figure& figure : plan.figures) {
    features.push_back(geo_feature(figure.record, figure.bounded()));
    for (const Record& mark : figure.marks) features.push_back(geo_feature(mark, {}));
  }
  JsonMembers root = {{"type", "\"FeatureCollection\""}};
  add_units(root, document);
  if (const std::string own = undrawn_records_of(document, plan); !own.empty())
    root.emplace_back("snug", json_string(own));
  root.emplace_back("features", json_list(features, ",\n "));
  return json_object(root) + "\n";
}

}  // namespace snug
