// A document as it lies on the table: what every writer of a foreign format draws.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/document/document.h"

namespace snug {

struct ExportOptions {
  bool bare = false;  // Only what is to be cut or marked: no container, labels or colours.
};

struct Figure {
  Record record;  // A shape or a part. A placed copy is in its place, and has no count, angles or flip.
  std::vector<Record> marks = {};
  size_t kind = 0;  // The same for all copies of a part.

  // The region without `outside`: the one whose rings are drawn.
  Region bounded() const { return record.region.outside ? complement(record.region) : record.region; }
};

struct Plan {
  std::optional<Region> container;  // If it has a size: it is fixed, or there is a layout.
  std::vector<Figure> figures;      // Each placed copy, or else each shape and part.
  bool is_layout = false;
};

Plan plan_of(const Document& document);

struct Label {
  Point centre;
  double height = 0;
};

// Where a line of text lies well within a region, which must be bounded and not empty.
Label label_of(const Region& region, std::string_view text);

}  // namespace snug
