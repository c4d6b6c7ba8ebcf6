// Plain columns of x and y, as people type them and spreadsheets save them.
#include <algorithm>

#include "formats/bytes/encoding.h"
#include "formats/bytes/words.h"
#include "formats/data/data.h"
#include "formats/drawing/drawing.h"

namespace snug {
namespace {

using Fields = std::vector<std::string>;

std::optional<double> number_in(std::string field) {
  if (std::ranges::count(field, ',') == 1 && field.find('.') == field.npos) std::ranges::replace(field, ',', '.');
  std::string_view rest = field;
  const std::optional<double> value = take_number(rest);
  return rest.empty() ? value : std::nullopt;
}

// A semicolon or a tab between fields leaves the comma free to be the decimal sign. So do blanks between numbers.
char separator_of(std::string_view line) {
  for (const char separator : {';', '\t', '|'}) {
    if (line.find(separator) != line.npos) return separator;
  }
  const std::vector<std::string_view> words = split(trimmed(line), ' ');
  const bool are_numbers =
      words.size() > 1 && std::ranges::all_of(words, [](std::string_view word) {
        return word.empty() || (is_digit(word.back()) && word[0] != ',' && number_in(std::string(word)));
      });
  return are_numbers || line.find(',') == line.npos ? ' ' : ',';
}

Fields fields_of(std::string_view line) {
  const char separator = separator_of(line);
  Fields fields(1);
  bool in_quotes = false;
  for (const char c : line) {
    if (c == '"') in_quotes = !in_quotes;
    if (c == separator && !in_quotes) {
      fields.emplace_back();
    } else if (c != '"') {
      fields.back() += c;
    }
  }
  for (std::string& field : fields) field = trimmed(field);
  if (separator == ' ' || separator == '\t') std::erase(fields, "");
  while (!fields.empty() && fields.back().empty()) fields.pop_back();
  return fields;
}

// Such as x, X (mm) or x_coord. Past the last field if there is none.
size_t column_of(char axis, const Fields& fields) {
  return size_t(std::ranges::find_if(fields,
                                     [&](const std::string& field) {
                                       return !field.empty() && lower(field[0]) == axis &&
                                              (field.size() == 1 || !is_letter(field[1]));
                                     }) -
                fields.begin());
}

class ColumnsReader {
 public:
  ColumnsReader(std::string_view text, Import& import)
      : lines_(source_of(text), *import.origin.file), import_(import), drawing_(import.origin) {}

  void read() {
    while (lines_.advance()) {
      const std::string_view line = trimmed(lines_.line());
      if (line.starts_with('#') || line == "\x1A") continue;
      const Fields fields = fields_of(line);
      if (fields.empty()) {
        if (!name_column_) close_ring();
      } else if (names_columns(line)) {
        read_header(fields);
      } else {
        read_row(fields);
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

  void read_row(const Fields& fields) {
    const auto numbers =
        size_t(std::ranges::count_if(fields, [](const std::string& field) { return number_in(field).has_value(); }));
    if (width_ == 0 && !has_header_) {
      if (numbers < 2 || fields.size() > numbers + 1) return;  // A title, or a count of points.
      if (!number_in(fields[0])) {
        name_column_ = 0;
        x_ = 1;
        y_ = 2;
      }
    }
    const Origin& origin = lines_.origin();
    if (width_ == 0) width_ = fields.size();
    if (std::max(x_, y_) >= fields.size() || (!has_header_ && fields.size() != width_)) {
      origin.fail("this row has " + counted(fields.size(), "field") + " and not " +
                  std::to_string(std::max({width_, x_ + 1, y_ + 1})) + ": " + in_quotes(lines_.line()));
    }
    if (!has_header_ && fields.size() > y_ + 1 &&
        (fields.size() > y_ + 2 || z_.value_or(fields.back()) != fields.back())) {
      origin.fail("it is not clear which of the " + counted(fields.size(), "column") +
                  " are x and y; add a header line that names them");
    }
    z_ = fields.back();
    const auto coordinate = [&](size_t column) {
      const std::optional<double> value = number_in(fields[column]);
      return origin.blame([&] { return value ? checked_coordinate(*value) : parse_coordinate(fields[column]); });
    };
    const std::string name = name_column_ && *name_column_ < fields.size() ? fields[*name_column_].substr(0, 1000) : "";
    if (!is_utf8(name)) origin.fail(in_quotes(name) + " is not UTF-8; save the file as UTF-8 or UTF-16");
    add_point({coordinate(x_), coordinate(y_)}, printable(name));
  }

  void add_point(Point point, const std::string& name) {
    if (!name.empty() && name != drawing_.groups.back().head.name) {
      close_ring();
      drawing_.groups.push_back({drawing::StrokeGroup::Tie::panel, {Kind::part, name}});
    }
    if (ring_.path.nodes.empty()) ring_.line = lines_.origin().line;
    ring_.path.line_to(point);
    if (ring_.path.nodes.size() > 3 && point == ring_.path.nodes[0].at) close_ring();
  }

  void close_ring() {
    if (ring_.path.nodes.empty()) return;
    if (ring_.path.nodes.size() < 3) {
      import_.origin.at(ring_.line)
          .fail("a ring of " + counted(ring_.path.nodes.size(), "point") +
                ": it needs three, and an empty row or a new name starts the next ring");
    }
    ring_.closed = true;
    ring_.pen = drawing_.pen_index({});
    ring_.group = drawing_.groups.size() - 1;
    drawing_.add(std::exchange(ring_, {}));
  }

  LineReader lines_;
  Import& import_;
  drawing::Drawing drawing_;
  drawing::Stroke ring_;
  size_t x_ = 0;
  size_t y_ = 1;
  size_t width_ = 0;  // The number of fields in the first row.
  bool has_header_ = false;
  std::optional<size_t> name_column_;
  std::optional<std::string> z_;  // A third column without a header must be a height that never changes.
  std::optional<Unit> unit_;
};

}  // namespace

bool names_columns(std::string_view line) {
  if (line.find_first_of("xX") == line.npos || line.find('=') != line.npos) return false;
  const Fields fields = fields_of(line);
  return std::max(column_of('x', fields), column_of('y', fields)) < fields.size();
}

void read_columns(std::string_view text, Import& import) { ColumnsReader(text, import).read(); }

}  // namespace snug
