#include "formats/data/json_writer.h"

#include <nlohmann/json.hpp>

#include "formats/bytes/encoding.h"
#include "formats/bytes/words.h"
#include "formats/document/values.h"

namespace snug {

std::string json_string(std::string_view text) { return nlohmann::json(printable(text)).dump(); }

std::string json_points(const std::vector<Point>& points, bool closed) {
  std::string out = "[";
  for (size_t i = 0; !points.empty() && i < points.size() + (closed ? 1 : 0); ++i) {
    out += (i > 0 ? ", [" : "[") + to_text(points[i % points.size()].x) + ", " + to_text(points[i % points.size()].y) +
           "]";
  }
  return out + "]";
}

std::string json_list(const std::vector<std::string>& items, std::string_view between) {
  std::string out = "[";
  for (const std::string& item : items) out.append(out.size() > 1 ? between : "").append(item);
  return out + "]";
}

std::string json_object(const JsonMembers& members, std::string_view between) {
  std::string out = "{";
  for (const auto& [key, value] : members)
    out.append(out.size() > 1 ? between : "").append("\"" + key + "\": ").append(value);
  return out + "}";
}

std::string json_lines(std::span<const Polyline> lines, bool closed) {
  std::vector<std::string> items;
  for (const Polyline& line : lines) items.push_back(json_points(line, closed));
  return json_list(items);
}

void add_units(JsonMembers& members, const Document& document) {
  if (const Record* units = document.find(Kind::units)) members.emplace_back("units", json_string(units->name));
}

}  // namespace snug
