// What Snug writes beside the geometry in other programs' formats, so that a problem reads back the same.
#pragma once

#include "formats/document/plan.h"

namespace snug {

// The record's line without its geometry.
std::string head_of(const Record& record);
// The reverse, for a part or a shape: a record without rings.
Record own_head(std::string_view words, const Origin& origin);
// The records of these kinds, with semicolons between.
std::string own_records_of(const Document& document, std::initializer_list<Kind> kinds);
// Those that the plan has no geometry for, such as the gap.
std::string undrawn_records_of(const Document& document, const Plan& plan);

}  // namespace snug
