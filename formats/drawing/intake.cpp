#include "formats/drawing/intake.h"

#include "formats/bytes/limits.h"
#include "formats/bytes/words.h"
#include "formats/document/edit.h"
#include "formats/document/rings.h"
#include "formats/drawing/drawing.h"
#include "formats/text/text.h"

namespace snug {

double Import::take_unit(const std::optional<Unit>& stated, const std::string& source) {
  const std::optional<Unit> unit = options.units ? options.units : stated ? stated : options.assumed;
  if (!unit) {
    unit_story = "no unit is stated, so the numbers stay as they are";
    return 1;
  }
  unit_story = "read as " + std::string(unit->name) + " (" +
               (options.units ? "--units"
                : stated      ? source
                              : "--assume") +
               ")";
  document.put({.kind = Kind::units, .name = "mm", .origin = origin});
  return unit->millimetres;
}

std::string Import::stem() const {
  std::string name = printable(*origin.file);
  name.erase(0, name.rfind('/') + 1);
  name = name.substr(0, name.rfind('.'));
  return name.empty() || name[0] == '<' || origin.file->starts_with("/dev/") ? "part" : name;
}

void add_ring(Region& region, Ring ring, bool is_hole) { region.rings.push_back(wound(std::move(ring), is_hole)); }

void add_record(Record record, const std::string& what, Import& import) {
  if (!record.origin.file) record.origin = import.origin;
  const Accept accept = import.options.as == Kind::shape ? Accept::any_rings : Accept::lines;
  std::erase_if(record.lines, [](const Polyline& line) { return line.empty(); });
  std::erase_if(record.region.rings, [](const Ring& ring) { return ring.empty(); });
  record.origin.blame([&] {
    (what.empty() ? Origin{} : Origin::of(what)).blame([&] {
      for (const Ring& ring : record.region.rings) {
        for (const Point point : ring) checked_coordinate(std::max(std::abs(point.x), std::abs(point.y)));
      }
      settle(record, record.kind != Kind::container || record.name != "strip", accept);
    });
  });
  kRecordLimit.check(import.document.records.size(), import.origin);
  if (record.kind == Kind::container) {
    import.document.put(std::move(record));
  } else {
    import.document.records.push_back(std::move(record));
  }
}

double take_named_unit(std::string_view name, Import& import) {
  const std::optional<Unit> stated = find_unit(name);
  if (!stated && !name.empty())
    import.document.put({.kind = Kind::units, .name = std::string(name), .origin = import.origin});
  const double scale = import.take_unit(stated, "the file");
  scale_document(import.document, scale);
  return scale;
}

void assemble_lines(const std::vector<Polyline>& lines, double scale, Import& import) {
  drawing::Drawing strokes(import.origin);
  const size_t pen = strokes.pen_index({.is_plain = true});
  for (const Polyline& line : lines) {
    drawing::Stroke stroke{.curve = {}, .pen = pen};
    for (const Point point : line) stroke.curve.line_to(point);
    strokes.add(std::move(stroke));
  }
  assemble(std::move(strokes), scale, import);
}

Record scaled_head(Record head, double scale) {
  Document alone{{std::move(head)}};
  scale_document(alone, scale);
  return std::move(alone.records[0]);
}

void add_own_records(std::string_view lines, double scale, Import& import) {
  std::string text(lines);
  std::ranges::replace(text, ';', '\n');
  if (trimmed(text).empty()) return;
  Document own = import.origin.blame([&] { return read_text(text, "Snug's own records").front(); });
  scale_document(own, scale);
  for (Record& record : own.records) {
    record.origin = import.origin;
    if (record.kind == Kind::stock || record.kind == Kind::left) import.document.add(record);
    if (is_single(record.kind) && record.kind != Kind::units) import.document.put(std::move(record));
  }
}

}  // namespace snug
