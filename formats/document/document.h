// A document is a list of records, each as it stands on its line of the text format (docs/format.md). A tool changes
// the records that it is about and so passes on the rest. convert.h turns records into the model's types and back.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "formats/bytes/error.h"
#include "formats/document/values.h"
#include "geometry/region.h"

namespace snug {

// An open chain of points. One point alone is a WKT POINT.
using Polyline = std::vector<Point>;

enum class Kind {
  units,
  tolerance,
  container,
  stock,
  partial,
  gap,
  shape,
  part,
  mark,
  entity,
  piece,
  hypothesis,
  turn,
  pair,
  side,
  sector,
  sheet,
  place,
  left,
  result,
  end,  // Closes a document in a stream of records. Never inside a Document.
};

struct Key {
  std::string name;
  std::string value;
  friend bool operator==(const Key&, const Key&) = default;
};

struct Record {
  Kind kind = Kind::shape;
  std::string name = {};  // The word after the keyword: a name, a unit, a kind of container or a status.
  std::vector<Key> keys = {};
  Region region = {};                // `outside=yes` is held here and not among the keys.
  std::vector<Polyline> lines = {};  // Of a mark or an entity, or of a shape that was read with Accept::lines.
  Origin origin = {};

  // Null if the key is missing.
  const std::string* find(std::string_view key) const;
  std::string text(std::string_view key, std::string_view otherwise = "") const;
  std::optional<double> number(std::string_view key) const;
  bool yes(std::string_view key) const;
  Record& set(std::string_view key, std::string value);
  Record& set(std::string_view key, double value) { return set(key, to_text(value)); }
  void erase(std::string_view key);

  bool is_shape_or_part() const { return kind == Kind::shape || kind == Kind::part; }
  bool travels_with_part() const { return kind == Kind::mark || kind == Kind::entity; }
};

struct Document {
  std::vector<Record> records = {};
  Origin origin = {};

  // The first record of a kind, or null.
  const Record* find(Kind kind) const;
  Record* find(Kind kind);
  std::vector<const Record*> all(Kind kind) const;
  // After the last record of its own or an earlier kind, so that documents keep the order of Kind.
  Record& add(Record record);
  // In the place of the first record of its kind, or else added.
  Record& put(Record record);
  void erase(Kind kind);
};

}  // namespace snug
