// An order as a table: a row for each rectangle or for each drawing's file, with its quantity.
#include <array>
#include <set>

#include "formats/bytes/encoding.h"
#include "formats/bytes/limits.h"
#include "formats/bytes/words.h"
#include "formats/data/data.h"
#include "formats/data/table.h"
#include "formats/document/schema.h"

namespace snug {
namespace {

enum Column {
  kFile,
  kLength,
  kWidth,
  kHeight,
  kCount,
  kName,
  kAngles,
  kTurns,
  kGrain,
  kFlip,
  kWorth,
  kCost,
  kMaterial,
  kThickness,
  kColumnCount
};

// Where several columns have a word of one list, the earlier word wins.
constexpr std::array<std::string_view, kColumnCount> kHeads = {
    "file filename path drawing dxf svg datei",
    "length len l long l\u00E4nge laenge longueur largo lengte",
    "width w wide breite b largeur ancho breedte",
    "height h h\u00F6he hoehe hauteur alto",
    "quantity qty count pcs copies demand anzahl menge st\u00FCck quantit\u00E9 cantidad aantal pieces amount q n num "
    "number",
    "name label part piece item description bezeichnung nom nombre naam id",
    "angles angle rotations",
    "rotate rotation turn",
    "grain",
    "flip mirror",
    "worth priority",
    "cost price",
    "material",
    "thickness thick t dicke"};

constexpr size_t kMostTitleLines = 20;

using Columns = std::array<std::optional<size_t>, kColumnCount>;

// "Part length (mm)" is a length and "Part no." a name, so the lists are tried in their order.
std::optional<std::pair<Column, size_t>> column_named(const std::string& head) {
  std::string text = lower(head.substr(0, head.find_first_of("([")));
  std::ranges::replace_if(
      text, [](char c) { return c >= 0 && !is_letter(c); }, ' ');
  std::vector<std::string_view> words = split(text, ' ');
  std::erase(words, "");
  std::optional<std::pair<Column, size_t>> found;
  for (size_t column = 0; column < kColumnCount; ++column) {
    const std::vector<std::string_view> known = split(kHeads.at(column), ' ');
    for (size_t rank = 0; rank < known.size(); ++rank) {
      // These say too little beside another word, as in "part number" or "edge L".
      const bool is_weak = known[rank].size() == 1 || known[rank].starts_with("num") || known[rank] == "long";
      if (is_weak && words.size() != 1 && !(words.size() == 2 && find_unit(words[1]))) continue;
      if (std::ranges::count(words, known[rank]) == 0 || (found && found->first != kName)) continue;
      if (!found || column != kName) found = {Column(column), rank + 100 * words.size()};
    }
  }
  return found;
}

Columns columns_of(const Fields& heads) {
  Columns columns;
  std::array<size_t, kColumnCount> ranks{};
  for (size_t i = 0; i < heads.size(); ++i) {
    const auto found = column_named(heads[i]);
    if (!found || (columns.at(found->first) && ranks.at(found->first) <= found->second)) continue;
    columns.at(found->first) = i;
    ranks.at(found->first) = found->second;
  }
  // Of two sides the first lies along x. A third is the thickness.
  if (!columns[kLength] && columns[kHeight]) columns[kLength] = std::exchange(columns[kWidth], {});
  if (!columns[kWidth]) columns[kWidth] = std::exchange(columns[kHeight], {});
  if (!columns[kThickness]) columns[kThickness] = columns[kHeight];
  columns[kHeight].reset();
  return columns;
}

bool is_drawing_name(std::string_view field) {
  return lower(field).ends_with(".dxf") || lower(field).ends_with(".svg");
}

bool is_header(const TableRow& row) {
  if (std::ranges::any_of(row.fields, looks_like_number) || std::ranges::any_of(row.fields, is_drawing_name))
    return false;
  const Columns columns = columns_of(row.fields);
  // A title may well hold the word "drawing".
  const bool lists_files = columns[kFile] && (columns[kCount] || columns[kAngles] || same_word(row.text(), "file"));
  return lists_files || (columns[kLength] && columns[kWidth]);
}

std::optional<TableRow> find_header(std::string_view text) {
  LineReader lines(source_of(text), "");
  while (lines.advance() && lines.origin().line <= kMostTitleLines) {
    if (lines.line().size() > kWordLimit.most || lines.line().find_first_of("={<") != std::string_view::npos) continue;
    TableRow row = row_of(lines.line());
    row.line = lines.origin().line;
    if (names_columns(lines.line())) break;
    if (is_header(row)) return row;
  }
  return std::nullopt;
}

std::optional<bool> truth_of(const std::string& field) {
  const std::string word = " " + lower(field) + " ";
  if (std::string_view(" yes y true 1 x ja oui ").find(word) != word.npos) return true;
  if (std::string_view(" no n false 0 - none nein non ").find(word) != word.npos) return false;
  return std::nullopt;
}

class ListReader {
 public:
  ListReader(std::string_view text, Import& import)
      : import_(import),
        header_(find_header(text)),
        table_(text, import.origin, header_ ? std::optional(header_->separator) : std::nullopt) {}

  void read() {
    std::erase_if(table_.rows, [&](const TableRow& row) {
      return row.fields.empty() || (header_ && (row.line <= header_->line || row.fields == header_->fields));
    });
    if (table_.rows.empty()) import_.origin.fail("this list has no rows");
    header_ ? read_header(*header_) : guess_columns();
    for (const TableRow& row : table_.rows) {
      row_ = &row;
      if (row.is_total() && (&row == &table_.rows.back() || field(kLength).empty())) {
        import_.notes.push_back("left out the totals on line " + std::to_string(row.line));
      } else {
        import_.origin.at(row.line).blame([&] { read_row(); });
      }
    }
    tell_materials();
    if (!columns_[kFile]) take_named_unit(unit_ ? unit_->name : "", import_);
  }

 private:
  void read_header(const TableRow& header) {
    columns_ = columns_of(header.fields);
    if (columns_[kFile]) columns_[kLength] = columns_[kWidth] = std::nullopt;
    std::string unread;
    for (size_t i = 0; i < header.fields.size(); ++i) {
      if (std::ranges::count(columns_, std::optional(i)) > 0 || header.fields[i].empty()) continue;
      unread += (unread.empty() ? "" : ", ") + in_quotes(header.fields[i]);
    }
    if (!unread.empty()) import_.notes.push_back("not read: the columns " + unread);
    if (!columns_[kCount]) import_.notes.emplace_back("no column is named quantity, so each row counts once");
    take_units(header);
    if (std::ranges::none_of(table_.rows[0].text(), is_digit) && take_units(table_.rows[0])) {
      table_.rows.erase(table_.rows.begin());
    }
  }

  bool take_units(const TableRow& row) {
    row_ = &row;
    bool found = false;
    for (const Column side : {kLength, kWidth}) {
      const std::optional<Unit> unit = unit_in(field(side));
      if (unit) side_units_.at(side) = unit_ = unit;
      found = found || unit;
    }
    return found;
  }

  void guess_columns() {
    const Fields& first = table_.rows[0].fields;
    const std::vector<Column> order = is_drawing_name(first[0])     ? std::vector{kFile, kCount, kAngles}
                                      : looks_like_number(first[0]) ? std::vector{kLength, kWidth, kCount, kName}
                                                                    : std::vector{kName, kLength, kWidth, kCount};
    for (size_t i = 0; i < order.size(); ++i) columns_.at(order[i]) = i;
    width_ = order.size();
  }

  std::string field(Column column) const {
    const std::optional<size_t> index = columns_.at(column);
    return index && *index < row_->fields.size() ? row_->fields[*index] : "";
  }

  // Such as 600, 60 cm or 23 5/8".
  double side(Column column) {
    const std::string whole = field(column);
    std::string_view text = whole;
    const std::optional<Unit> own = unit_in(text);
    if (own) text = trimmed(text.substr(0, text.find_last_of("0123456789") + 1));
    if (!unit_ && own && import_.document.records.empty()) unit_ = own;
    if (!unit_ && own) throw InputError(in_quotes(whole) + " has a unit, but the sizes before it have none");
    double value = 0;
    if (const size_t slash = text.find('/'); slash != text.npos && slash > 0 && is_digit(text[slash - 1])) {
      const size_t start = text.find_last_of(" -", slash) + 1;
      value = parse_not_negative(text.substr(start, slash - start)) / parse_positive(text.substr(slash + 1));
      text = start == 0 ? "0" : text.substr(0, start - 1);
    }
    value += table_.number(text);
    if (value <= 0) throw InputError("a side must be positive, not " + in_quotes(whole));
    const std::optional<Unit> unit = own ? own : side_units_.at(column);
    return unit && unit_ ? value * (unit->millimetres / unit_->millimetres) : value;
  }

  std::string angles() const {
    std::string list = field(kAngles);
    // A list of angles that was not put in quotes runs on into further fields.
    for (size_t i = width(); columns_[kAngles] == width() - 1 && i < row_->fields.size(); ++i)
      list += "," + row_->fields[i];
    const std::string turns = field(kTurns);
    if (list.empty() && !turns.empty() && !truth_of(turns)) list = turns;
    std::ranges::replace_if(
        list, [](char c) { return c == ';' || c == '|' || c == '/'; }, ',');
    if (list.find_first_of(",.") == list.npos) std::ranges::replace(list, ' ', ',');
    if (!list.empty()) return same_word(list, "free") ? "any" : list;
    const std::string grain = lower(field(kGrain));
    if (grain == "width" || grain == "w" || grain == "across") return "90,270";
    const bool has_grain = grain == "length" || grain == "l" || grain == "along" || (!grain.empty() && yes(kGrain));
    return has_grain || truth_of(turns) == false ? "0,180" : "";
  }

  bool yes(Column column) const {
    const std::optional<bool> truth = truth_of(field(column));
    return truth ? *truth : parse_yes_no(field(column));
  }

  size_t width() const { return header_ ? header_->fields.size() : width_; }

  // One nest is cut from one material.
  bool is_of_chosen_material() {
    const std::string both = field(kMaterial) + " " + field(kThickness);
    const std::string material = printable(trimmed(both));
    materials_.insert(material);
    const std::string& asked = import_.options.material;
    if (!chosen_ && (asked.empty() || same_word(asked, material) || same_word(asked, field(kMaterial))))
      chosen_ = material;
    return same_word(asked, "all") || materials_ == std::set<std::string>{""} ||
           (chosen_ && same_word(*chosen_, material));
  }

  void tell_materials() {
    if (same_word(import_.options.material, "all") || (materials_.size() == 1 && (chosen_ || materials_.contains(""))))
      return;
    import_.notes.push_back("the materials are " + listed(materials_) + "; " +
                            (chosen_ ? "took only " + in_quotes(*chosen_) : "none is the one asked for") +
                            ", and --material NAME or all takes others");
  }

  void read_row() {
    if (row_->fields.size() > width() && columns_[kAngles] != width() - 1) {
      throw InputError("this row has " + counted(row_->fields.size(), "field") + " and not " + std::to_string(width()) +
                       "; put a field that holds the separator in quotes");
    }
    if (!is_utf8(row_->text())) throw InputError("this row is not UTF-8; save the file as UTF-8 or UTF-16");
    Record part{.kind = Kind::part, .name = printable(field(kName).substr(0, 1000))};
    const bool is_stock = import_.options.as == Kind::stock;
    if (columns_[kCount] && field(kCount).empty() && header_ && !is_stock) throw InputError("the quantity is missing");
    const std::uint64_t count = field(kCount).empty() ? 1 : parse_count(to_text(table_.number(field(kCount))));
    if (count == 0 || !is_of_chosen_material()) return;
    if (count != 1 || (is_stock && !field(kCount).empty())) part.set("count", std::to_string(count));
    if (const std::string set = angles(); !set.empty()) part.set("angles", to_text(parse_angles(set)));
    if (!field(kFlip).empty() && yes(kFlip)) part.set("flip", "yes");
    if (!field(kWorth).empty()) part.set("worth", table_.number(field(kWorth)));
    if (is_stock) {
      std::erase_if(part.keys, [](const Key& key) { return key.name != "count"; });
      if (!field(kCost).empty()) part.set("cost", table_.number(field(kCost)));
      part.kind = Kind::stock;
    }
    columns_[kFile] ? add_file(std::move(part)) : add_rectangle(std::move(part));
  }

  void add_file(Record head) {
    if (field(kFile).empty()) throw InputError("the file's name is missing");
    head.origin = import_.origin.at(row_->line);
    import_.listed.push_back({field(kFile), std::move(head)});
  }

  void add_rectangle(Record part) {
    const Point size{side(kLength), side(kWidth)};
    part.name = namer_.unique(part.name.empty() ? brief(size.x) + "x" + brief(size.y) : part.name);
    part.region = box_region({{}, size});
    settle(part, true, Accept::regions);
    part.origin = import_.origin.at(row_->line);
    import_.document.records.push_back(std::move(part));
  }

  Import& import_;
  std::optional<TableRow> header_;
  Table table_;
  Columns columns_;
  size_t width_ = 0;  // Without a header.
  const TableRow* row_ = nullptr;
  std::optional<Unit> unit_;
  std::array<std::optional<Unit>, kColumnCount> side_units_;
  std::set<std::string> materials_;
  std::optional<std::string> chosen_;
  Namer namer_;
};

}  // namespace

bool is_list(std::string_view text) {
  const TableRow first = row_of(text.substr(0, text.find_first_of("\r\n")));
  const bool names_file =
      !first.fields.empty() && is_drawing_name(first.fields[0]) && !first.fields[0].starts_with('#');
  return find_header(text) || (names_file && first.fields.size() > 1 && looks_like_number(first.fields[1]));
}

void read_list(std::string_view text, Import& import) { ListReader(text, import).read(); }

}  // namespace snug
