#include "formats/import.h"

#include "formats/convert.h"
#include "formats/drawing/drawing.h"
#include "formats/edit.h"
#include "formats/limits.h"
#include "formats/readers.h"
#include "formats/rings.h"
#include "formats/text/schema.h"
#include "formats/words.h"
#include "geometry/rounding.h"

namespace snug {
namespace {

std::string as_utf8(std::string bytes) {
  if (bytes.starts_with(kBinaryDxfSign)) return bytes;
  return read_all(decoded(source_of(bytes)));
}

void read_as(Format format, std::string text, Import& import) {
  switch (format) {
    case Format::snug:
      throw std::invalid_argument("the text format is read by TextReader");
    case Format::dxf:
      return read_dxf(text, import);
    case Format::svg:
      return read_svg(std::move(text), import);
    case Format::json:
      return read_nesting_json(text, import);
    case Format::geojson:
      return read_geojson(text, import);
    case Format::esicup:
      return read_esicup(std::move(text), import);
    case Format::xy:
      return read_columns(text, import);
  }
}

}  // namespace

Import import_file(std::string bytes, Format format, const std::string& file, const ImportOptions& options) {
  Import import{Origin::of(file), options};
  import.document.origin = import.origin;
  try {
    read_as(format, import.origin.blame([&] { return as_utf8(std::move(bytes)); }), import);
  } catch (const LimitError& error) {
    import.origin.fail(error.what());
  }
  const Document& document = import.document;
  if (!document.find(Kind::part) && !document.find(Kind::shape) && !document.find(Kind::container)) {
    std::string cause = "there is no closed outline here";
    for (const std::string& note : import.notes) cause += "; " + note;
    import.origin.fail(cause);
  }
  return import;
}

std::vector<std::string> join_lines(Document& document, const ImportOptions& options) {
  std::vector<Polyline> lines;
  for (Record& record : document.records) {
    if (record.kind == Kind::shape) std::ranges::move(std::exchange(record.lines, {}), std::back_inserter(lines));
  }
  if (lines.empty()) return {};
  std::erase_if(document.records,
                [](const Record& record) { return record.kind == Kind::shape && record.region.empty(); });
  Import joined{document.origin.at(0), options};
  joined.document.origin = document.origin;
  assemble_lines(lines, 1, joined);
  if (const Record* units = document.find(Kind::units)) joined.document.add(*units);
  merge_into(document, std::move(joined.document));
  return joined.notes;
}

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

std::string Namer::unique(const std::string& wish) {
  std::string name = wish;
  while (!uses_.try_emplace(name, 1).second) name = wish + "-" + std::to_string(++uses_[wish]);
  return name;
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
  const size_t pen = strokes.pen_index({});
  for (const Polyline& line : lines) {
    drawing::Stroke stroke{.path = {}, .pen = pen};
    for (const Point point : line) stroke.path.line_to(point);
    strokes.add(std::move(stroke));
  }
  assemble(std::move(strokes), scale, import);
}

void add_own_records(std::string_view lines, double scale, Import& import) {
  std::string text(lines);
  std::ranges::replace(text, ';', '\n');
  if (trimmed(text).empty()) return;
  Document own = import.origin.blame([&] { return read_text(text, "Snug's own records").front(); });
  scale_document(own, scale);
  for (Record& record : own.records) {
    record.origin = import.origin;
    if (is_single(record.kind) && record.kind != Kind::units) import.document.put(std::move(record));
  }
}

Record own_head(std::string_view words, const Origin& origin) {
  const std::string line = printable(words) + " POLYGON ((0 0, 1 0, 0 1))";
  std::vector<Record> records = origin.blame([&] { return read_text(line, "Snug's own record").front().records; });
  if (records.size() != 1 || !records[0].is_shape_or_part())
    origin.fail("Snug's own record is no part or shape: " + in_quotes(words));
  records[0].region.rings.clear();
  records[0].origin = origin;
  return records[0];
}

}  // namespace snug
