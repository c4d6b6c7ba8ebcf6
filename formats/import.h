// Other programs' files as documents (docs/drawings.md). No reader opens a file or follows a link.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/drawing/intake.h"

namespace snug {

enum class Format { snug, dxf, svg, json, geojson, esicup, xy, list };

inline constexpr size_t kDetectionSize = 1 << 16;
// From the first kDetectionSize bytes, or fewer. An InputError names formats that are known but not read, such as DWG.
Format detect_format(std::string_view bytes);
// Of any format but Snug's own. Known units become millimetres. Parts have names of their own, and valid regions.
Import import_file(std::string bytes, Format format, const std::string& file, const ImportOptions& options);

// Makes parts of the shapes that are lines, as of the strokes of a drawing. Returns notes.
std::vector<std::string> join_lines(Document& document, const ImportOptions& options);

}  // namespace snug
