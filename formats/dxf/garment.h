// Garment DXF (ANSI/AAMA-292 and ASTM D6673): each panel is a block, and numbered layers say what a line is for.
#pragma once

#include "formats/dxf/file.h"

namespace snug::dxf {

bool is_garment(const File& file);
bool is_panel(const File& file, const Block& block);
// For a file that defines its panels but never inserts them.
void insert_all_panels(File& file);
std::optional<Unit> garment_unit(const File& file);
// The text after such a key as "piece name", or empty.
std::string fact(const Block& block, const std::string& key);

// Sets the purpose and role by the layer.
void settle_garment_pen(drawing::Pen& pen, bool is_line);
// The direction of the grain line in degrees, once `map` has put the block in place.
std::optional<double> grain_of(const File& file, const Block& block, const Affine& map);
// Adds the other half of each panel that is drawn only up to a mirror line. Lines within `reach` of that are on it.
void unfold_panels(File& file, double reach);

// What is to be cut of one panel.
struct PanelOrder {
  std::string name;
  size_t count = 1;
  size_t mirrored_count = 0;
  const Block* sample = nullptr;  // The same piece in the sample size, which speaks for what this one does not say.
};

// Chooses the sizes and the material, and notes what is left out.
std::map<const Block*, PanelOrder> order_panels(const File& file, Import& import);

}  // namespace snug::dxf
