// A file for each sheet.
#pragma once

#include "formats/export.h"

namespace snug {

// `pattern` has {} where the sheet's number goes. A document that is not on stock is sheet 1. Returns notes.
std::vector<std::string> write_sheet_files(const Document& document, const std::string& pattern,
                                           const std::string& format, ExportOptions options);

}  // namespace snug
