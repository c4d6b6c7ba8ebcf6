// Documents in any format (docs/drawings.md). Each reads back through import.h. Names are escaped, so that they stay
// text whatever they hold.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "formats/document/plan.h"

namespace snug {

struct Export {
  std::string bytes;
  std::vector<std::string> notes = {};  // What the format cannot hold.
};

// The names that export_documents takes: "snug", "svg", "dxf" and so on.
std::vector<std::string> export_formats();
// Whether the exports of several documents, end to end, are the export of them all.
bool exports_as_stream(std::string_view format);
// It is an InputError if the format is not known, or holds one document and gets more.
Export export_documents(std::span<const Document> documents, std::string_view format,
                        const ExportOptions& options = {});

}  // namespace snug
