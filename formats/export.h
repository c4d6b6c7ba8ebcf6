// Documents in other programs' formats (docs/drawings.md). Each reads back through import.h. Names are escaped, so
// that they stay text whatever they hold.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "formats/document.h"

namespace snug {

struct ExportOptions {
  bool bare = false;  // Only what is to be cut or marked: no container, labels or colours.
};

// DXF R12, at true size.
std::string to_dxf(const Document& document, const ExportOptions& options);
// Draws any documents, one below the other. The first is at true size, if its unit is known.
std::string to_svg(std::span<const Document> documents, const ExportOptions& options);
// The JSON of jagua-rs and sparrow. `notes` gets what that format cannot say to them.
std::string to_nesting_json(const Document& document, std::vector<std::string>& notes);
std::string to_geojson(const Document& document, const ExportOptions& options);
// One geometry a line.
std::string to_wkt(const Document& document, const ExportOptions& options);

}  // namespace snug
