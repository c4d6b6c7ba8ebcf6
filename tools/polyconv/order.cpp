#include "tools/polyconv/order.h"

#include "formats/bytes/limits.h"
#include "formats/document/convert.h"
#include "formats/document/edit.h"
#include "formats/document/turning.h"

namespace snug {

void multiply(Document& document, std::uint64_t times) {
  make_parts(document);
  const Kind kind = document.find(Kind::part) ? Kind::part : Kind::stock;
  for (Record& record : document.records) {
    if (record.kind != kind) continue;
    const size_t count = std::min(times, kCopyLimit.most + 1) * parse_count(record.text("count", "1"));
    kCopyLimit.check(count, record.origin);
    record.set("count", std::to_string(count));
  }
  if (times > 1) drop_answer(document);
}

void apply_turning(Document& document, const Turning& turning) {
  const bool follows_grain = turning.tilt || turning.nap;
  if (!turning.angles && !turning.flip && !follows_grain) return;
  if (turning.angles && follows_grain) throw InputError("--angles does not go with --tilt or --nap");
  make_parts(document);
  const double tilt = turning.tilt.value_or(0);
  AngleSet along;
  along.ranges = {{0 - tilt, tilt}};
  if (!turning.nap) along.ranges.push_back({180 - tilt, 180 + tilt});
  for (Record& record : document.records) {
    if (record.kind == Kind::part && (turning.angles || follows_grain))
      limit_angles(record, turning.angles.value_or(along));
  }
  if (turning.flip) allow_flip(document);
  document.erase(Kind::result);
}

void apply_row(Document& document, const Record& head) {
  if (head.find("count")) multiply(document, parse_count(head.text("count")));
  Turning turning;
  if (head.find("angles")) turning.angles = parse_angles(head.text("angles"));
  turning.flip = head.yes("flip");
  apply_turning(document, turning);
  const std::vector<const Record*> parts = document.all(head.kind);
  const std::string old_name = parts.size() == 1 && !head.name.empty() ? parts[0]->name : "";
  for (Record& record : document.records) {
    for (const char* key : {"worth", "cost"}) {
      if (record.kind == head.kind && head.find(key)) record.set(key, parse_not_negative(head.text(key)));
    }
    const bool is_named = record.kind == head.kind || record.travels_with_part() || record.kind == Kind::place;
    if (is_named && !old_name.empty() && record.name == old_name) record.name = head.name;
  }
}

}  // namespace snug
