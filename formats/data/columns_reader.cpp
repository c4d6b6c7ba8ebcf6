// Plain columns of x and y, as people type them and spreadsheets save them.
#include <algorithm>

#include "formats/bytes/encoding.h"
#include "formats/bytes/words.h"
#include "formats/data/data.h"
#include "formats/data/table.h"
#include "formats/drawing/drawing.h"

namespace snug {
namespace {

// Such as x, X (mm) or x_coord. Past the last field if there is none.
size_t column_of(char axis, const Fields& fields) {
  return size_t(std::ranges::find_if(fields,
                                     [&](const std::string& field) {
                                       return !field.empty() && lower(field[0]) == axis &&
                                              (field.size() == 1 || !is_letter(field[1]));
                                     }) -
                fields.begin());
}

bool names_x_and_y(const Fields& fields) {
  return std::max(column_of('x', fields), column_of('y', fields)) < fields.size();
}

class ColumnsReader {
 public:
  ColumnsReader(std::string_view text, Import& import)
      : table_(text, import.origin), import_(import), drawing_(import.origin) {}

  void read() {
    std::vector<TableRow>& rows = table_.rows;
    while (!rows.empty() && rows.back().fields.empty()) rows.pop_back();
    if (!rows.empty() && rows.back().is_total()) {
      import_.notes.push_back("left out the totals on line " + std::to_string(rows.back().line));
      rows.pop_back();
    }
    for (TableRow& row : rows) {
      if (has_header_) split_as_header(row);
      // People line up columns with as many tabs as it takes.
      if (row.separator == '\t' && row.fields.size() != header_width_) std::erase(row.fields, "");
      if (row.fields.empty()) {
        if (!name_column_) close_ring();
      } else if (names_x_and_y(row.fields) && row.text().find('=') == std::string::npos) {
        read_header(row.fields);
        separator_ = row.separator;
      } else if (!take_units(row.fields)) {
        read_row(row);
      }
    }
    close_ring();
    const double scale = import_.take_unit(unit_, "the header");
    assemble(std::move(drawing_), scale, import_);
  }

 private:
  void read_header(const Fields& fields) {
    close_ring();
    has_header_ = true;
    header_width_ = fields.size();
    x_ = column_of('x', fields);
    y_ = column_of('y', fields);
    std::string_view rest = std::string_view(fields[x_]).substr(1);
    take_while(rest, [](char c) { return !is_letter(c); });
    unit_ = find_unit(take_while(rest, is_letter));
    name_column_.reset();
    for (size_t i = 0; i < fields.size(); ++i) {
      for (const char* word : {"name", "part", "piece", "shape", "polygon", "ring"}) {
        if (starts_with_word(fields[i], word)) name_column_ = i;
      }
    }
  }

  // A name may hold a sign that is a separator in other files.
  void split_as_header(TableRow& row) const {
    if (row.fields.empty() || row.separator == separator_ || row.fields.size() == header_width_) return;
    TableRow again = row_of(row.text(), separator_);
    again.line = row.line;
    if (again.fields.size() == header_width_) row = std::move(again);
  }

  // A row right under the header may hold the units.
  bool take_units(const Fields& fields) {
    if (!has_header_ || width_ > 0 || std::ranges::any_of(fields, looks_like_number)) return false;
    const auto found =
        std::ranges::find_if(fields, [](const std::string& field) { return unit_in(field).has_value(); });
    if (found != fields.end()) unit_ = unit_in(*found);
    return found != fields.end();
  }

  void read_row(const TableRow& row) {
    const Fields& fields = row.fields;
    if (width_ == 0 && !has_header_) {
      const auto numbers = size_t(std::ranges::count_if(fields, looks_like_number));
      if (numbers < 2 || fields.size() > numbers + 1) return;  // A title, or a count of points.
      if (!looks_like_number(fields[0])) {
        name_column_ = 0;
        x_ = 1;
        y_ = 2;
      }
    }
    const Origin origin = import_.origin.at(row.line);
    if (width_ == 0) width_ = fields.size();
    if (std::max(x_, y_) >= fields.size() || (!has_header_ && fields.size() != width_)) {
      origin.fail("this row has " + counted(fields.size(), "field") + " and not " +
                  std::to_string(std::max({width_, x_ + 1, y_ + 1})) + ": " + in_quotes(row.text()));
    }
    if (!has_header_ && fields.size() > y_ + 1 &&
        (fields.size() > y_ + 2 || z_.value_or(fields.back()) != fields.back())) {
      origin.fail("it is not clear which of the " + counted(fields.size(), "column") +
                  " are x and y; add a header line that names them, or say --from list if this is a cut list");
    }
    z_ = fields.back();
    const auto coordinate = [&](size_t column) { return origin.blame([&] { return table_.number(fields[column]); }); };
    const std::string name = name_column_ && *name_column_ < fields.size() ? fields[*name_column_].substr(0, 1000) : "";
    if (!is_utf8(name)) origin.fail(in_quotes(name) + " is not UTF-8; save the file as UTF-8 or UTF-16");
    add_point({coordinate(x_), coordinate(y_)}, printable(name), row.line);
  }

  void add_point(Point point, const std::string& name, size_t line) {
    if (!name.empty() && name != drawing_.groups.back().head.name) {
      close_ring();
      drawing_.groups.push_back({drawing::StrokeGroup::Tie::panel, {Kind::part, name}});
    }
    if (ring_.curve.points.empty()) ring_.line = line;
    ring_.curve.line_to(point);
    if (ring_.curve.points.size() > 3 && point == ring_.curve.points[0]) close_ring();
  }

  void close_ring() {
    if (ring_.curve.points.empty()) return;
    if (ring_.curve.points.size() < 3) {
      import_.origin.at(ring_.line)
          .fail("a ring of " + counted(ring_.curve.points.size(), "point") +
                ": it needs three, and an empty row or a new name starts the next ring");
    }
    ring_.curve.closed = true;
    ring_.pen = drawing_.pen_index({.is_plain = true});
    ring_.group = drawing_.groups.size() - 1;
    drawing_.add(std::exchange(ring_, {}));
  }

  Table table_;
  Import& import_;
  drawing::Drawing drawing_;
  drawing::Stroke ring_;
  size_t x_ = 0;
  size_t y_ = 1;
  size_t width_ = 0;  // The number of fields in the first row.
  size_t header_width_ = 0;
  bool has_header_ = false;
  char separator_ = ',';  // The header's.
  std::optional<size_t> name_column_;
  std::optional<std::string> z_;  // A third column without a header must be a height that never changes.
  std::optional<Unit> unit_;
};

}  // namespace

bool names_columns(std::string_view line) {
  if (line.find_first_of("xX") == line.npos || line.find('=') != line.npos) return false;
  return names_x_and_y(row_of(line).fields);
}

void read_columns(std::string_view text, Import& import) { ColumnsReader(text, import).read(); }

}  // namespace snug
