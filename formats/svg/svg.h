// SVG, in and out.
#pragma once

#include <span>

#include "formats/drawing/intake.h"

namespace snug {

void read_svg(std::string bytes, Import& import);
// Draws any documents, one below the other. The first is at true size, if its unit is known.
std::string to_svg(std::span<const Document> documents, const ExportOptions& options, std::vector<std::string>& notes);

}  // namespace snug
