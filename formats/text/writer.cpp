#include "formats/document/schema.h"
#include "formats/text/text.h"
#include "formats/text/wkt.h"

namespace snug {

void append_record(std::string& out, const Record& record) {
  out += keyword_of(record.kind);
  if (!record.name.empty()) {
    out += ' ';
    append_word(out, record.name);
  }
  for (const Key& key : record.keys) {
    out += ' ';
    append_word(out, key.name);
    out += '=';
    append_word(out, key.value);
  }
  if (record.region.outside) {
    out += " outside=yes ";
    append_wkt(out, complement(record.region), record.lines);
  } else if (record.kind == Kind::container ? !record.region.empty() : takes_geometry(record.kind)) {
    out += ' ';
    append_wkt(out, record.region, record.lines);
  }
  out += '\n';
}

std::string to_text(const Document& document) {
  constexpr size_t kUsualLineSize = 160;
  std::string out(kHeaderLine);
  out.reserve(kUsualLineSize * document.records.size());
  for (const Record& record : document.records) append_record(out, record);
  return out += "end\n";
}

}  // namespace snug
