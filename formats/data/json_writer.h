// The pieces from which JSON is written. Each returns JSON text.
#pragma once

#include <span>
#include <string>
#include <utility>
#include <vector>

#include "formats/document/document.h"

namespace snug {

// Keys, and their values as JSON text.
using JsonMembers = std::vector<std::pair<std::string, std::string>>;

// In quotes.
std::string json_string(std::string_view text);
// [[x, y], ...], with the first point again at the end if `closed`.
std::string json_points(const std::vector<Point>& points, bool closed);
std::string json_list(const std::vector<std::string>& items, std::string_view between = ", ");
std::string json_lines(std::span<const Polyline> lines, bool closed);
std::string json_object(const JsonMembers& members, std::string_view between = ", ");

void add_units(JsonMembers& members, const Document& document);

}  // namespace snug
