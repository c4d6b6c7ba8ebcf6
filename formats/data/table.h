// Rows of text as people type them and spreadsheets save them: any separator, quotes, and numbers in any locale's
// style.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/document/units.h"

namespace snug {

using Fields = std::vector<std::string>;

struct TableRow {
  Fields fields;  // Without empty ones at the end, so an empty row has none.
  size_t line = 0;
  char separator = ' ';

  // With `separator` between, for messages.
  std::string text() const;
  // Its first word is "total" or the like.
  bool is_total() const;
};

// Each line's separator is told from that line, unless one is given.
TableRow row_of(std::string_view line, std::optional<char> separator = {});
// The unit in "mm", "[mm]" or "length (mm)".
std::optional<Unit> unit_in(std::string_view field);
// Whether the text is a number in some locale's style.
bool looks_like_number(std::string_view field);

class Table {
 public:
  // Comment lines are left out.
  Table(std::string_view text, const Origin& origin, std::optional<char> separator = {});

  // It is an InputError, with no place, if it is no number or the rest of the table does not tell what 1,260 means.
  double number(std::string_view field) const;

  std::vector<TableRow> rows;

 private:
  std::optional<char> decimal_sign_;
  bool has_semicolons_ = false;
};

}  // namespace snug
