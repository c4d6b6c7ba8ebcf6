#include "formats/text/wkt.h"

#include <array>

#include "formats/bytes/limits.h"
#include "formats/bytes/words.h"
#include "formats/document/rings.h"

namespace snug {
namespace {

constexpr std::array<std::string_view, 8> kTypes = {"POLYGON", "MULTIPOLYGON", "LINESTRING",         "MULTILINESTRING",
                                                    "POINT",   "MULTIPOINT",   "GEOMETRYCOLLECTION", "LINEARRING"};

bool is_dimension_tag(std::string_view word) {
  return same_word(word, "Z") || same_word(word, "M") || same_word(word, "ZM");
}

// Empty if the word is no type. Some programs join the tag to the type, as in POLYGONZ.
std::string_view type_of(std::string_view word) {
  for (const std::string_view type : kTypes) {
    if (!starts_with_word(word, type)) continue;
    if (word.size() == type.size() || is_dimension_tag(word.substr(type.size()))) return type;
  }
  return {};
}

class WktReader {
 public:
  WktReader(Scanner& scanner, Record& record, bool keep_spikes)
      : scanner_(scanner), record_(record), keep_spikes_(keep_spikes) {}

  void read_geometry(size_t depth) {
    kNestingLimit.check(depth, scanner_.origin());
    need_more();
    if (starts_with_word(scanner_.rest(), "SRID=")) {
      take_while(scanner_.rest(), [](char c) { return c != ';'; });
      scanner_.take(';');
      need_more();
    }
    const std::string word(take_while(scanner_.rest(), is_letter));
    const std::string_view type = type_of(word);
    if (type.empty()) {
      scanner_.origin().fail("unknown geometry " + in_quotes(word) + "; the nearest is " +
                             std::string(nearest_word(word, kTypes)));
    }
    dimensions_ = same_word(word.substr(type.size()), "ZM") || take_keyword("ZM") ? 4 : 0;
    if (!take_keyword("Z")) take_keyword("M");
    if (type == "POLYGON") read_polygon();
    if (type == "MULTIPOLYGON") read_list([&] { read_polygon(); });
    if (type == "LINESTRING" || type == "LINEARRING" || type == "POINT") read_line(type == "POINT");
    if (type == "MULTILINESTRING") read_list([&] { read_line(false); });
    if (type == "MULTIPOINT") read_list([&] { read_lone_point(); });
    if (type == "GEOMETRYCOLLECTION") read_list([&] { read_geometry(depth + 1); });
  }

 private:
  void need_more() {
    if (!scanner_.find_more()) record_.origin.fail("the geometry is cut short by the end of the text");
  }

  bool take_keyword(std::string_view keyword) {
    need_more();
    std::string_view rest = scanner_.rest();
    if (!same_word(take_while(rest, is_letter), keyword)) return false;
    scanner_.rest() = rest;
    return true;
  }

  bool take(char sign) {
    need_more();
    return scanner_.take(sign);
  }

  [[noreturn]] void expected(const std::string& what) {
    if (scanner_.origin().line == record_.origin.line) scanner_.expected(what);
    scanner_.expected(what + " in the geometry that opens on line " + std::to_string(record_.origin.line));
  }

  template <class ReadItem>
  void read_list(ReadItem&& read_item) {
    if (take_keyword("EMPTY")) return;
    if (!take('(')) expected("'('");
    do {
      read_item();
    } while (take(','));
    if (!take(')')) expected("',' or ')'");
  }

  std::optional<double> take_coordinate() {
    need_more();
    const std::string_view before = scanner_.rest();
    const std::optional<double> value = take_number(scanner_.rest());
    const std::string_view after = scanner_.rest();
    // Otherwise 1.2.3 and 1-2 would each pass as two numbers.
    if (value && !after.empty() && (is_letter(after[0]) || after[0] == '.' || after[0] == '-' || after[0] == '+')) {
      scanner_.rest() = before;
      expected("a number");
    }
    return value;
  }

  Point read_point() {
    std::array<double, 2> xy{};
    size_t count = 0;
    for (; const std::optional<double> value = take_coordinate(); ++count) {
      if (count < 2) xy[count] = scanner_.origin().blame([&] { return checked_coordinate(*value); });
    }
    if (count < 2) expected(count == 0 ? "a number" : "a y coordinate (decimals take a point, not a comma)");
    if (dimensions_ == 0) dimensions_ = std::min<size_t>(count, 3);
    if (count != dimensions_) {
      scanner_.origin().fail("the point at " + brief(Point{xy[0], xy[1]}) + " has " + counted(count, "coordinate") +
                             " and not " + std::to_string(dimensions_) + "; is a comma missing or astray?");
    }
    kPointLimit.check(++point_count_, scanner_.origin());
    return {xy[0], xy[1]};
  }

  Polyline read_points() {
    Polyline points;
    read_list([&] {
      const Point point = read_point();
      if (points.empty() || points.back() != point || record_.kind == Kind::entity) points.push_back(point);
    });
    return points;
  }

  void read_line(bool is_point) {
    Polyline line = read_points();
    if (is_point && line.size() > 1) scanner_.origin().fail("a POINT holds one point");
    if (!line.empty()) record_.lines.push_back(std::move(line));
  }

  void read_lone_point() {
    need_more();
    if (scanner_.rest()[0] == '(' || is_letter(scanner_.rest()[0])) return read_line(true);
    record_.lines.push_back({read_point()});
  }

  void read_polygon() {
    bool is_hole = false;
    read_list([&] {
      Ring ring = read_points();
      if (ring.size() > 1 && ring.front() == ring.back()) ring.pop_back();
      if (keep_spikes_ && (area(ring) < 0) != is_hole) std::ranges::reverse(ring);
      if (!ring.empty())
        record_.region.rings.push_back(keep_spikes_ ? std::move(ring) : wound(std::move(ring), is_hole));
      is_hole = true;
    });
  }

  Scanner& scanner_;
  Record& record_;
  bool keep_spikes_;
  size_t dimensions_ = 0;
  size_t point_count_ = 0;
};

template <class Items, class AppendItem>
void append_list(std::string& out, const Items& items, AppendItem&& append_item) {
  const char* before = "(";
  for (const auto& item : items) {
    out += std::exchange(before, ", ");
    append_item(item);
  }
  out += items.empty() ? "EMPTY" : ")";
}

void append_points(std::string& out, const Polyline& points, bool closed) {
  const auto append_point = [&](Point point) {
    append_number(out, point.x);
    out += ' ';
    append_number(out, point.y);
  };
  append_list(out, points, append_point);
  if (!closed || points.empty()) return;
  out.back() = ',';
  out += ' ';
  append_point(points[0]);
  out += ')';
}

void append_region(std::string& out, const Region& region) {
  const auto append_polygon = [&](const Region& polygon) {
    append_list(out, polygon.rings, [&](const Ring& ring) { append_points(out, ring, true); });
  };
  const std::vector<Region> polygons = polygons_of(region);
  out += polygons.size() > 1 ? "MULTIPOLYGON " : "POLYGON ";
  if (polygons.size() == 1) return append_polygon(polygons[0]);
  append_list(out, polygons, append_polygon);
}

void append_line(std::string& out, const Polyline& line) {
  out += line.size() == 1 ? "POINT " : "LINESTRING ";
  append_points(out, line, false);
}

}  // namespace

bool starts_wkt(std::string_view text) {
  if (starts_with_word(text, "SRID=")) return true;
  const std::string_view word = take_while(text, is_letter);
  if (type_of(word).empty()) return trimmed(text).starts_with("((");
  take_while(text, is_space);
  const std::string_view next = take_while(text, is_letter);
  take_while(text, is_space);
  if (same_word(next, "EMPTY")) return true;
  return (next.empty() || is_dimension_tag(next)) &&
         (text.empty() || text[0] == '(' || text[0] == '#' || starts_with_word(text, "EMPTY"));
}

void read_wkt(Scanner& scanner, Record& record, bool keep_spikes) {
  WktReader(scanner, record, keep_spikes).read_geometry(0);
}

void append_wkt(std::string& out, const Region& region, const std::vector<Polyline>& lines) {
  if (lines.empty()) return append_region(out, region);
  if (region.rings.empty() && lines.size() == 1) return append_line(out, lines[0]);
  const auto points = size_t(std::ranges::count(lines, size_t{1}, &Polyline::size));
  if (region.rings.empty() && (points == 0 || points == lines.size())) {
    out += points == 0 ? "MULTILINESTRING " : "MULTIPOINT ";
    return append_list(out, lines, [&](const Polyline& line) { append_points(out, line, false); });
  }
  out += "GEOMETRYCOLLECTION ";
  append_list(out, lines, [&](const Polyline& line) { append_line(out, line); });
  if (region.rings.empty()) return;
  out.back() = ',';
  out += ' ';
  append_region(out, region);
  out += ')';
}

}  // namespace snug
