#include "formats/export.h"

#include "formats/bytes/words.h"
#include "formats/data/data.h"
#include "formats/dxf/dxf.h"
#include "formats/svg/svg.h"
#include "formats/text/text.h"

namespace snug {

std::vector<std::string> export_formats() { return {"snug", "svg", "dxf", "json", "geojson", "wkt", "esicup"}; }

bool exports_as_stream(std::string_view format) { return format == "snug" || format == "wkt"; }

Export export_documents(std::span<const Document> documents, std::string_view format, const ExportOptions& options) {
  if (std::ranges::count(export_formats(), format) == 0) throw InputError("unknown format " + in_quotes(format));
  Export out;
  if (format == "svg") {
    out.bytes = to_svg(documents, options, out.notes);
    return out;
  }
  if (documents.size() > 1 && !exports_as_stream(format)) {
    documents[1].origin.fail("a second document, but one " + std::string(format) +
                             " file holds one; --merge joins their parts");
  }
  for (const Document& document : documents) {
    if (format == "snug") out.bytes.empty() ? out.bytes = to_text(document) : out.bytes += to_text(document);
    if (format == "wkt") out.bytes += to_wkt(document, options);
    if (format == "dxf") out.bytes = to_dxf(document, options, out.notes);
    if (format == "json") out.bytes = to_nesting_json(document, out.notes);
    if (format == "geojson") out.bytes = to_geojson(document, options);
    if (format == "esicup") out.bytes = to_esicup(document, out.notes);
    if (format == "wkt" || format == "geojson")
      note_lost(document, "polygons", {"drawn curves, text and colours"}, out.notes);
  }
  return out;
}

}  // namespace snug
