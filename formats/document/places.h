// The `place` records of a document, to and from placements.
#pragma once

#include <span>

#include "formats/document/document.h"
#include "model/problem.h"

namespace snug {

struct Place {
  const Record* record = nullptr;
  Placement placement;
};

std::vector<Place> to_places(const Document& document, const std::vector<Part>& parts);
// Only the pinned ones. No part has more of them than its count.
std::vector<Place> to_pins(const Document& document, const std::vector<Part>& parts);
// Each takes over the `x-` keys of one of the document's own records for that part. `sheets` is empty, or has the
// number of each placement's sheet.
std::vector<Record> place_records(const Document& document, const std::vector<Part>& parts,
                                  std::span<const Placement> placements, std::span<const size_t> sheets = {});
void copy_own_keys(const Record& from, Record& to);

}  // namespace snug
