#include "formats/bytes/limits.h"
#include "formats/data/data.h"
#include "formats/document/plan.h"
#include "formats/document/values.h"
#include "formats/text/wkt.h"

namespace snug {

std::string to_wkt(const Document& document, const ExportOptions& options) {
  const Plan plan = plan_of(document);
  std::string out;
  const auto add = [&](const Region& region, const std::vector<Polyline>& lines) {
    append_wkt(out, region, lines);
    out += '\n';
    kFileLimit.check(out.size(), document.origin);
  };
  // Beside parts it would read back as one more of them.
  if (plan.container && plan.figures.empty() && !options.bare) add(*plan.container, {});
  for (const Figure& figure : plan.figures) {
    if (figure.record.region.outside) figure.record.origin.fail("WKT cannot hold a shape with outside=yes");
    for (size_t copy = parse_count(figure.record.text("count", "1")); copy > 0; --copy)
      add(figure.record.region, figure.record.lines);
  }
  return out;
}

}  // namespace snug
