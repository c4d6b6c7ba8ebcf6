#include "formats/document/places.h"

#include <deque>
#include <unordered_map>

#include "formats/bytes/limits.h"
#include "formats/bytes/words.h"
#include "formats/document/convert.h"

namespace snug {
namespace {

std::vector<Place> places_of(const std::vector<const Record*>& records, const std::vector<Part>& parts) {
  std::unordered_map<std::string_view, size_t> index;
  for (size_t i = 0; i < parts.size() && !records.empty(); ++i) index.emplace(parts[i].name, i);
  std::vector<Place> places;
  size_t points = 0;
  for (const Record* record : records) {
    const auto part = index.find(record->name);
    if (part == index.end()) record->origin.fail("there is no part named " + in_quotes(record->name) + " to place");
    kPointLimit.check(points += vertex_count(parts[part->second].shape), record->origin);
    places.push_back({record, to_placement(*record, part->second)});
  }
  return places;
}

}  // namespace

std::vector<Place> to_places(const Document& document, const std::vector<Part>& parts) {
  return places_of(document.all(Kind::place), parts);
}

std::vector<Place> to_pins(const Document& document, const std::vector<Part>& parts) {
  std::vector<const Record*> records = document.all(Kind::place);
  std::erase_if(records, [](const Record* record) { return !record->yes("pinned"); });
  std::vector<Place> pins = places_of(records, parts);
  std::vector<size_t> counts(parts.size());
  for (const auto& [record, pin] : pins) {
    if (++counts[pin.part] > parts[pin.part].count) {
      record->origin.fail("more copies of " + record->name + " are pinned than its count of " +
                          std::to_string(parts[pin.part].count));
    }
  }
  return pins;
}

std::vector<Record> place_records(const Document& document, const std::vector<Part>& parts,
                                  std::span<const Placement> placements, std::span<const size_t> sheets) {
  // The free copies' and the pins'.
  std::unordered_map<std::string_view, std::deque<const Record*>> old[2];
  for (const Record* record : document.all(Kind::place))
    old[record->yes("pinned") ? 1 : 0][record->name].push_back(record);
  std::vector<Record> records;
  records.reserve(placements.size());
  for (const Placement& placement : placements) {
    Record record{Kind::place, parts[placement.part].name};
    if (!sheets.empty()) record.set("sheet", std::to_string(sheets[records.size()]));
    record.set("x", placement.move.x).set("y", placement.move.y).set("angle", placement.angle);
    if (placement.flip) record.set("flip", "yes");
    if (placement.pinned) record.set("pinned", "yes");
    auto& alike = old[placement.pinned ? 1 : 0];
    if (const auto same = alike.find(record.name); same != alike.end() && !same->second.empty()) {
      copy_own_keys(*same->second.front(), record);
      same->second.pop_front();
    }
    records.push_back(std::move(record));
  }
  return records;
}

void copy_own_keys(const Record& from, Record& to) {
  for (const Key& key : from.keys) {
    if (starts_with_word(key.name, "x-")) to.keys.push_back(key);
  }
}

}  // namespace snug
