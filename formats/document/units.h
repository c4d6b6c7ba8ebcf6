// Units of length. Documents only carry them; drawings are converted to millimetres as they are read.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "formats/document/document.h"

namespace snug {

struct Unit {
  std::string_view name;
  double millimetres = 1;
  int dxf_code = 0;  // The value of $INSUNITS.
};

// By its short name or its English one, in any letter case.
std::optional<Unit> find_unit(std::string_view name);
std::optional<Unit> find_dxf_unit(int code);
// Throws an InputError for an unknown name.
Unit parse_unit(std::string_view name);
// The unit of the document's `units` record, if it has one that is known.
std::optional<Unit> unit_of(const Document& document);

// Gives the document this `units` record. It is an InputError if it has another unit already.
void adopt_units(Document& document, const Record& units);

}  // namespace snug
