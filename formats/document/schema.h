// Which records there are, and what each may hold.
#pragma once

#include <string_view>

#include "formats/document/document.h"

namespace snug {

// What a `shape` may hold. Each level takes in those before it.
enum class Accept {
  regions,
  lines,      // Also POINT and LINESTRING, in Record::lines.
  any_rings,  // Also rings that cross or have no area, in any record.
};

std::string_view keyword_of(Kind kind);
// The word must be in lower case. An unknown one is an InputError that names the nearest.
Kind kind_of(std::string_view keyword);
bool is_keyword(std::string_view word);
bool takes_geometry(Kind kind);
// Whether a document may have only one.
bool is_single(Kind kind);

// Checks the name, keys and geometry, and brings them to the form in which they are written. The error has no place.
void settle(Record& record, bool has_geometry, Accept accept);

}  // namespace snug
