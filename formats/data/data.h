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
// A cut list of rectangles, or a list of files.
void read_list(std::string_view text, Import& import);
// From the start of the text.
bool is_list(std::string_view text);

// The JSON of jagua-rs and sparrow. `notes` gets what that format cannot say to them.
std::string to_nesting_json(const Document& document, std::vector<std::string>& notes);
std::string to_esicup(const Document& document, std::vector<std::string>& notes);
std::string to_geojson(const Document& document, const ExportOptions& options);
// One geometry a line.
std::string to_wkt(const Document& document, const ExportOptions& options);

// Names those of the features that the document has, as lost in the format.
void note_lost(const Document& document, const std::string& format, std::initializer_list<std::string_view> features,
               std::vector<std::string>& notes);

}  // namespace snug
