// Garment DXF (ANSI/AAMA-292 and ASTM D6673): each panel is a block, and numbered layers say what a line is for.
#pragma once

#include "formats/dxf/file.h"

namespace snug::dxf {

bool is_garment(const File& file);
// For a file that defines its panels but never inserts them.
void insert_all_panels(File& file);
std::optional<Unit> garment_unit(const File& file);
drawing::Role garment_role(const std::string& layer);
// The name, quantity and fold of a panel, whose block `map` puts in place.
drawing::StrokeGroup garment_panel(const File& file, const Block& block, const Affine& map);

}  // namespace snug::dxf
