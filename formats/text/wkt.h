// Well-known text (OGC 06-103r4, section 7): points, lines, polygons, their MULTI forms and collections.
#pragma once

#include "formats/document/document.h"
#include "formats/text/scanner.h"

namespace snug {

// Whether geometry begins here, and not a name such as `polygon` before it.
bool starts_wkt(std::string_view text);
// Adds to the record's region and lines. Rings are wound and tidied, unless `keep_spikes` asks only to drop repeats.
void read_wkt(Scanner& scanner, Record& record, bool keep_spikes);
// The region must be bounded.
void append_wkt(std::string& out, const Region& region, const std::vector<Polyline>& lines = {});

}  // namespace snug
