#include "formats/document/document.h"

#include <algorithm>
#include <utility>

namespace snug {

const std::string* Record::find(std::string_view key) const {
  const auto found = std::ranges::find(keys, key, &Key::name);
  return found == keys.end() ? nullptr : &found->value;
}

std::string Record::text(std::string_view key, std::string_view otherwise) const {
  const std::string* value = find(key);
  return value ? *value : std::string(otherwise);
}

std::optional<double> Record::number(std::string_view key) const {
  const std::string* value = find(key);
  return value ? std::optional(origin.blame([&] { return parse_number(*value); })) : std::nullopt;
}

bool Record::yes(std::string_view key) const { return text(key) == "yes"; }

Record& Record::set(std::string_view key, std::string value) {
  const auto found = std::ranges::find(keys, key, &Key::name);
  (found == keys.end() ? keys.emplace_back(Key{std::string(key), {}}) : *found).value = std::move(value);
  return *this;
}

void Record::erase(std::string_view key) {
  std::erase_if(keys, [&](const Key& other) { return other.name == key; });
}

const Record* Document::find(Kind kind) const {
  const auto found = std::ranges::find(records, kind, &Record::kind);
  return found == records.end() ? nullptr : &*found;
}

Record* Document::find(Kind kind) { return const_cast<Record*>(std::as_const(*this).find(kind)); }

std::vector<const Record*> Document::all(Kind kind) const {
  std::vector<const Record*> found;
  for (const Record& record : records) {
    if (record.kind == kind) found.push_back(&record);
  }
  return found;
}

Record& Document::add(Record record) {
  auto place = records.end();
  while (place != records.begin() && std::prev(place)->kind > record.kind) --place;
  return *records.insert(place, std::move(record));
}

Record& Document::put(Record record) {
  Record* old = find(record.kind);
  return old ? *old = std::move(record) : add(std::move(record));
}

void Document::erase(Kind kind) {
  std::erase_if(records, [&](const Record& record) { return record.kind == kind; });
}

}  // namespace snug
