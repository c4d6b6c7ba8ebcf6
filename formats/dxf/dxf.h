// DXF, in and out.
#pragma once

#include "formats/document/plan.h"
#include "formats/drawing/intake.h"

namespace snug {

inline constexpr std::string_view kBinaryDxfSign = "AutoCAD Binary DXF";

void read_dxf(std::string_view bytes, Import& import);
std::string to_dxf(const Document& document, const ExportOptions& options, std::vector<std::string>& notes);

}  // namespace snug
