// A job's document through the search, and its answer in the installed header's terms.
#pragma once

#include "formats/document/document.h"
#include "snug/snug.h"

namespace snug {

// Puts the answer into the document too.
Answer solve_document(Document& document, const Limits& limits);
std::vector<CutSheet> cut_sheets(const Document& document);

}  // namespace snug
