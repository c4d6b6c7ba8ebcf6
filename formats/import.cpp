#include "formats/import.h"

#include "formats/bytes/encoding.h"
#include "formats/data/data.h"
#include "formats/document/edit.h"
#include "formats/dxf/dxf.h"
#include "formats/svg/svg.h"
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
    case Format::list:
      return read_list(text, import);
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
  const auto has_region = [](const Record& record) { return record.kind == Kind::container || !record.region.empty(); };
  if (!document.find(Kind::shape) && std::ranges::none_of(document.records, has_region) && import.listed.empty()) {
    std::string cause =
        format == Format::list ? "no row of this list asks for anything" : "there is no closed outline here";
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

}  // namespace snug
