#include "formats/export.h"
#include "formats/limits.h"
#include "formats/sheet.h"
#include "formats/text/wkt.h"
#include "formats/values.h"

namespace snug {

std::string to_wkt(const Document& document, const ExportOptions& options) {
  const Sheet sheet = sheet_of(document);
  std::string out;
  const auto add = [&](const Region& region, const std::vector<Polyline>& lines) {
    append_wkt(out, region, lines);
    out += '\n';
    kFileLimit.check(out.size(), document.origin);
  };
  // Beside parts it would read back as one more of them.
  if (sheet.container && sheet.figures.empty() && !options.bare) add(*sheet.container, {});
  for (const Figure& figure : sheet.figures) {
    if (figure.record.region.outside) figure.record.origin.fail("WKT cannot hold a shape with outside=yes");
    for (size_t copy = parse_count(figure.record.text("count", "1")); copy > 0; --copy)
      add(figure.record.region, figure.record.lines);
  }
  return out;
}

}  // namespace snug
