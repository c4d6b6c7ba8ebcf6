// The reader of each foreign format. import_file chooses among them, and gives them text in UTF-8 where it can.
#pragma once

#include <string>
#include <string_view>

#include "formats/import.h"

namespace snug {

inline constexpr std::string_view kBinaryDxfSign = "AutoCAD Binary DXF";

void read_dxf(std::string_view bytes, Import& import);
void read_svg(std::string bytes, Import& import);
void read_esicup(std::string bytes, Import& import);
void read_nesting_json(std::string_view text, Import& import);
void read_geojson(std::string_view text, Import& import);
void read_columns(std::string_view text, Import& import);
// Whether the line is the header of a table with columns for x and y.
bool names_columns(std::string_view line);

// For the readers of formats that hold polygons and not strokes:

// Adds a ring that may be closed or not and wound either way.
void add_ring(Region& region, Ring ring, bool is_hole);
// Requires a valid region, unless shapes were asked for: those may be on their way to polyround.
void add_record(Record record, const std::string& what, Import& import);
// Settles the unit, which the file may name, and converts what is read so far. Returns the scale.
double take_named_unit(std::string_view name, Import& import);
// Makes parts of loose lines.
void assemble_lines(const std::vector<Polyline>& lines, double scale, Import& import);

// Adds what Snug wrote beside a drawing: records of the text format, with semicolons between.
void add_own_records(std::string_view lines, double scale, Import& import);
// The name and keys that Snug wrote beside an outline, as a record without rings.
Record own_head(std::string_view words, const Origin& origin);

}  // namespace snug
