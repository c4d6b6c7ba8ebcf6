// The pairs of group code and value that a DXF file consists of, in ASCII or binary, gathered by entity.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/bytes/error.h"
#include "geometry/point.h"

namespace snug::dxf {

struct Group {
  int code = 0;
  std::string_view text;
  std::optional<double> binary_number = {};
  size_t line = 0;  // 0 in a binary file.
};

// A group of code 0 and all up to the next: an entity, a table's entry or an object.
struct Item {
  std::string_view type;
  Origin origin;
  std::vector<Group> groups;

  bool is(std::string_view name) const;
  // These take the first group of the code.
  const Group* find(int code) const;
  std::string_view text(int code) const;
  double number(int code, double otherwise = 0) const;
  int integer(int code, int otherwise = 0) const;
  // With y at code + 10.
  Point point(int code) const { return {number(code), number(code + 10)}; }
  // The same, but an InputError if it is missing.
  Point required_point(int code) const;

  double number_of(const Group& group) const;
};

class ItemReader {
 public:
  // The bytes must outlive the entities.
  ItemReader(std::string_view bytes, const Origin& origin);

  // False at the end of the file.
  bool advance();
  const Item& entity() const { return entity_; }

 private:
  std::optional<Group> next_group();
  std::optional<Group> next_binary_group();
  std::string_view take_line();
  std::string_view take_bytes(size_t count);

  std::string_view rest_;
  size_t line_ = 0;
  char line_end_ = '\n';
  size_t code_size_ = 0;  // In a binary file: 1 byte up to R12, and 2 after.
  std::optional<Group> ahead_;
  Item entity_;
};

// A name or text as UTF-8, with \U+XXXX and ^ escapes resolved. `code_page` is the value of $DWGCODEPAGE.
std::string decode_text(std::string_view text, std::string_view code_page);
// The reverse, in ASCII.
std::string encode_text(std::string_view text);

}  // namespace snug::dxf
