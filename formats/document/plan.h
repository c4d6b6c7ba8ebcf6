// A document as it lies on the table: what every writer of a foreign format draws.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/document/curve.h"
#include "formats/document/document.h"

namespace snug {

struct ExportOptions {
  bool bare = false;          // Only what is to be cut or marked: no container or labels.
  bool r12 = false;           // A DXF of plain polylines.
  bool is_one_sheet = false;  // The page is the container, even if the parts are plain polygons.
  bool shared_once = false;   // A straight edge that two parts share is cut once.
};

struct Figure {
  Record record;  // A shape or a part. A placed copy is in its place, and has no count, angles or flip.
  std::vector<Record> marks = {};
  std::vector<Record> entities = {};
  size_t kind = 0;  // The same for all copies of a part.

  // The region without `outside`: the one whose rings are drawn.
  Region bounded() const { return record.region.outside ? complement(record.region) : record.region; }
};

// One sheet of an answer.
struct SheetLayout {
  size_t number = 0;
  const Record* stock = nullptr;
  std::optional<double> used = {};
  std::vector<const Record*> places = {};
  size_t first_alike = 0;  // The number of the first sheet that is cut just like this one: its own, if none is earlier.
  size_t times = 1;        // How many sheets are cut so.
};

struct Plan {
  std::optional<Region> container = {};  // If it has a size: it is fixed, or there is a layout.
  std::vector<Figure> figures = {};      // Each placed copy, or else each shape and part.
  bool is_layout = false;
  std::optional<SheetLayout> sheet = {};  // If it is one of a document's sheets.
};

// They point into the document. None, unless parts are placed on stock.
std::vector<SheetLayout> sheets_of(const Document& document);
// One plan for each of these sheets of the document.
std::vector<Plan> plans_of(const Document& document, std::span<const SheetLayout> sheets);
// One sheet as a layout in a fixed container, with only the parts that lie on it.
Document sheet_alone(const Document& document, const SheetLayout& sheet);
// The whole document. Its sheets lie one above the other.
Plan plan_of(const Document& document);

void move_figure(Figure& figure, const Affine& motion);
Affine motion_of(const Record& place);

struct Label {
  Point centre;
  double height = 0;
};

// Where a line of text lies well within a region, which must be bounded and not empty.
Label label_of(const Region& region, std::string_view text);

}  // namespace snug
