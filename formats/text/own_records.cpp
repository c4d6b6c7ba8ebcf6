#include "formats/text/own_records.h"

#include "formats/bytes/words.h"
#include "formats/text/text.h"

namespace snug {

std::string head_of(const Record& record) {
  std::string line;
  append_record(line, {record.kind, record.name, record.keys, {{}, record.region.outside}});
  return line.substr(0, line.rfind(" POLYGON EMPTY"));
}

std::string own_records_of(const Document& document, std::initializer_list<Kind> kinds) {
  std::string text;
  for (const Kind kind : kinds) {
    for (const Record* given : document.all(kind)) {
      Record record = *given;
      std::erase_if(record.keys, [](const Key& key) { return starts_with_word(key.name, "x-"); });
      std::ranges::replace(record.name, ';', ',');
      append_record(text, record);
      text.back() = ';';
    }
  }
  return text;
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

std::string undrawn_records_of(const Document& document, const Plan& plan) {
  // Stock without parts is itself what is drawn.
  const bool is_drawn = plan.container || (document.find(Kind::stock) && !document.find(Kind::part));
  return is_drawn ? own_records_of(document, {Kind::tolerance, Kind::gap})
                  : own_records_of(document, {Kind::tolerance, Kind::container, Kind::stock, Kind::partial, Kind::gap});
}

}  // namespace snug
