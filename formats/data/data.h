// The formats that hold polygons and not strokes, in and out.
#pragma once

#include "formats/drawing/intake.h"

namespace snug {

void read_esicup(std::string bytes, Import& import);
void read_nesting_json(std::string_view text, Import& import);
void read_geojson(std::string_view text, Import& import);
void read_columns(std::string_view text, Import& import);
// Whether the line is the header of a table with columns for x and y.
bool names_columns(std::string_view line);

// The JSON of jagua-rs and sparrow. `notes` gets what that format cannot say to them.
std::string to_nesting_json(const Document& document, std::vector<std::string>& notes);
std::string to_geojson(const Document& document, const ExportOptions& options);
// One geometry a line.
std::string to_wkt(const Document& document, const ExportOptions& options);

}  // namespace snug
