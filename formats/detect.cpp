#include <array>

#include "formats/bytes/encoding.h"
#include "formats/bytes/words.h"
#include "formats/data/data.h"
#include "formats/document/schema.h"
#include "formats/dxf/dxf.h"
#include "formats/import.h"
#include "formats/text/wkt.h"

namespace snug {
namespace {

constexpr std::array<std::pair<std::string_view, const char*>, 8> kRefusedSigns = {{
    {"AC10", "a DWG file, which is not read; save it as DXF"},
    {"%PDF", "a PDF or Illustrator file, which is not read; save it as SVG or DXF"},
    {"%!PS", "PostScript, which is not read; save it as SVG or DXF"},
    {"\x1F\x8B", "compressed with gzip; pipe it through zcat"},
    {"PK\x03\x04", "a zip archive or a spreadsheet; unpack it, or save it as CSV"},
    {"\x89PNG", "a picture of pixels, not a drawing"},
    {"\xFF\xD8\xFF", "a picture of pixels, not a drawing"},
    {"ISO-10303", "a STEP model, which is not read; export the flat face as DXF"},
}};

// The first word of a line that is no comment, if it opens a record or WKT.
bool opens_text_format(std::string_view line) {
  if (starts_wkt(line)) return true;
  const std::string word = lower(take_while(line, is_letter));
  if (word == "snug") return true;
  // A table's header may open with "part" too.
  return is_keyword(word) && (line.empty() || is_space(line[0])) &&
         (line.find("((") != line.npos || !names_columns(line));
}

Format detect_xml(std::string_view head) {
  const std::string text = lower(head);
  const size_t nesting = text.find("<nesting");
  if (nesting != text.npos && nesting < text.find("<svg")) return Format::esicup;
  return Format::svg;
}

Format detect_json(std::string_view head) {
  const std::string text = lower(head);
  const size_t items = std::min({text.find("\"items\""), text.find("\"strip_height\""), text.find("\"bins\"")});
  const size_t geo = std::min({text.find("\"feature"), text.find("\"coordinates\""), text.find("\"geometr")});
  return geo < items ? Format::geojson : Format::json;
}

}  // namespace

Format detect_format(std::string_view bytes) {
  if (bytes.starts_with(kBinaryDxfSign)) return Format::dxf;
  for (const auto& [sign, what] : kRefusedSigns) {
    if (bytes.starts_with(sign)) throw InputError(std::string("this is ") + what);
  }
  std::string head(kDetectionSize, '\0');
  head.resize(decoded(source_of(bytes))(head.data(), head.size()));
  if (head.find('\0') < head.find("EOF")) throw InputError("this is binary data of no known format");
  std::ranges::replace(head, '\r', '\n');
  std::vector<std::string_view> lines = split(head, '\n');
  for (std::string_view& line : lines) line = trimmed(line);
  std::erase_if(lines, [](std::string_view line) { return line.empty() || line[0] == '#'; });
  if (head.find("((") == head.npos && head.find("SECTION") == head.npos && is_list(head)) return Format::list;
  if (lines.empty() || opens_text_format(lines[0])) return Format::snug;
  if (lines[0][0] == '<') return detect_xml(head);
  if (lines[0][0] == '{' || lines[0][0] == '[' || lines[0][0] == '\x1E') return detect_json(head);
  for (size_t i = 1; i < lines.size(); ++i) {
    if (lines[i - 1] == "0" && same_word(lines[i], "SECTION")) return Format::dxf;
  }
  // After a stray first line, the format's own reader names it best.
  if (head.find("<svg") != head.npos || head.find("<nesting") != head.npos) return detect_xml(head);
  if (head.find("\":") != head.npos) return detect_json(head);
  const bool has_records = std::ranges::any_of(
      lines, [](std::string_view line) { return line.find_first_of("=(") != line.npos && opens_text_format(line); });
  const bool has_wkt = head.find("((") != head.npos;
  return has_records || has_wkt || (std::ranges::none_of(head, is_digit) && !names_columns(lines[0])) ? Format::snug
                                                                                                      : Format::xy;
}

}  // namespace snug
