#include "formats/data/table.h"

#include <algorithm>
#include <array>

#include "formats/bytes/encoding.h"
#include "formats/bytes/limits.h"
#include "formats/bytes/words.h"

namespace snug {
namespace {

constexpr size_t kMostLinesInField = 20;

bool is_separator(char c) { return c == ',' || c == ';' || c == '\t' || c == '|'; }

// The line with a letter in place of each quoted field. `is_open` says that the last quote is not closed.
std::string unquoted(std::string_view line, bool& is_open) {
  std::string out;
  is_open = false;
  for (size_t i = 0; i < line.size(); ++i) {
    if (is_open && line.substr(i).starts_with("\"\"")) {
      ++i;
    } else if (is_open) {
      is_open = line[i] != '"';
    } else {
      // A quote within a field is the sign for inches.
      is_open = line[i] == '"' && (out.empty() || is_separator(out.back()) || out.back() == ' ');
      out += is_open ? 'q' : line[i];
    }
  }
  return out;
}

// The digits of 1 260,5 or 1'260.5 are in groups of three, with one of these between.
size_t group_sign_size(std::string_view text, char decimal_sign) {
  for (const std::string_view sign : {" ", "'", "\u00A0", "\u202F", "\u2009", "\u2019", ",", "."}) {
    if (text.starts_with(sign) && sign[0] != decimal_sign) return sign.size();
  }
  return 0;
}

std::optional<double> number_with(char decimal_sign, std::string_view text) {
  std::string plain(take_while(text, [](char c) { return !is_digit(c) && c != '.' && c != ','; }));
  const std::string_view lead = take_while(text, is_digit);
  plain += lead;
  while (const size_t size = group_sign_size(text, decimal_sign)) {
    text.remove_prefix(size);
    const std::string_view group = take_while(text, is_digit);
    if (group.size() != 3 || lead.empty() || lead.size() > 3 || lead[0] == '0') return std::nullopt;
    plain += group;
  }
  plain += text;
  std::ranges::replace(plain, decimal_sign, '.');
  std::string_view rest = plain;
  const std::optional<double> value = take_number(rest);
  return rest.empty() ? value : std::nullopt;
}

// A semicolon or a tab between fields leaves the comma free to be the decimal sign. So do blanks between numbers.
char separator_of(std::string_view line) {
  bool is_open = false;
  const std::string bare = unquoted(line, is_open);
  for (const char separator : {';', '\t', '|'}) {
    if (bare.find(separator) != bare.npos) return separator;
  }
  const std::vector<std::string_view> words = split(trimmed(bare), ' ');
  const bool are_numbers =
      words.size() > 1 && std::ranges::all_of(words, [](std::string_view word) {
        return word.empty() || (is_digit(word.back()) && word[0] != ',' && looks_like_number(word));
      });
  return are_numbers || bare.find(',') == bare.npos ? ' ' : ',';
}

}  // namespace

std::string TableRow::text() const {
  std::string out;
  for (const std::string& field : fields) out += field + separator;
  return out.substr(0, out.size() - 1);
}

bool TableRow::is_total() const {
  const auto first = std::ranges::find_if(fields, [](const std::string& field) { return !field.empty(); });
  if (first == fields.end()) return false;
  const std::string word = lower(first->substr(0, first->find(':')));
  constexpr std::array kWords = {"total", "totals", "grand total", "subtotal", "sum", "summe", "gesamt", "totaal"};
  return std::ranges::count(kWords, word) > 0;
}

TableRow row_of(std::string_view line, std::optional<char> separator) {
  TableRow row{Fields(1), 0, separator ? *separator : separator_of(line)};
  bool is_open = false;
  for (size_t i = 0; i < line.size(); ++i) {
    std::string& field = row.fields.back();
    if (is_open && line.substr(i).starts_with("\"\"")) {
      field += line[i++];
    } else if (line[i] == '"' && (is_open || trimmed(field).empty())) {
      is_open = !is_open;
    } else if (line[i] == row.separator && !is_open) {
      row.fields.emplace_back();
    } else {
      field += line[i];
    }
  }
  for (std::string& field : row.fields) {
    std::string_view core = trimmed(field);
    while (core.starts_with("\u00A0")) core = trimmed(core.substr(2));
    while (core.ends_with("\u00A0")) core = trimmed(core.substr(0, core.size() - 2));
    field = std::string(core);
  }
  if (row.separator == ' ') std::erase(row.fields, "");
  while (!row.fields.empty() && row.fields.back().empty()) row.fields.pop_back();
  return row;
}

std::optional<Unit> unit_in(std::string_view field) {
  if (field.ends_with('"')) return find_unit("in");
  while (!field.empty() && !is_letter(field.back()) && !is_digit(field.back())) field.remove_suffix(1);
  size_t start = field.size();
  while (start > 0 && is_letter(field[start - 1])) --start;
  // As the head of a column these are words for pieces and quantity.
  const std::string word = lower(field.substr(start));
  return word == "pc" || word == "q" ? std::nullopt : find_unit(word);
}

bool looks_like_number(std::string_view field) { return number_with('.', field) || number_with(',', field); }

Table::Table(std::string_view text, const Origin& origin, std::optional<char> separator) {
  LineReader lines(source_of(text), *origin.file);
  std::array<bool, 2> is_decimal{};  // The point, and the comma.
  while (lines.advance()) {
    std::string line(lines.line());
    const Origin start = lines.origin();
    const bool is_comment = trimmed(line).starts_with('#') && !(separator && line.find(*separator) != line.npos);
    if (is_comment || line == "\x1A") continue;
    bool is_open = line.find('"') != line.npos;
    for (size_t count = 0; is_open && (unquoted(line, is_open), is_open); ++count) {
      if (count == kMostLinesInField || !lines.advance()) start.fail("a quote opens here and never closes");
      line.append(" ").append(lines.line());
    }
    TableRow& row = rows.emplace_back(row_of(line, separator));
    row.line = start.line;
    kElementLimit.check(rows.size(), origin);
    has_semicolons_ = has_semicolons_ || row.separator == ';';
    for (const std::string& field : row.fields) {
      if (field.find_first_of(".,") == field.npos) continue;
      const bool with_point = number_with('.', field).has_value();
      if (with_point != number_with(',', field).has_value()) is_decimal.at(with_point ? 0 : 1) = true;
    }
  }
  if (is_decimal[0] != is_decimal[1]) decimal_sign_ = is_decimal[0] ? '.' : ',';
}

double Table::number(std::string_view field) const {
  const std::optional<double> with_point = number_with('.', field);
  const std::optional<double> with_comma = number_with(',', field);
  if (!with_point && !with_comma) return parse_coordinate(field);
  if (!with_point || !with_comma || *with_point == *with_comma) {
    return checked_coordinate(with_point ? *with_point : *with_comma);
  }
  // Semicolons between fields are the mark of a locale with decimal commas.
  const char usual = has_semicolons_ ? ',' : '.';
  if (!decimal_sign_ && field.find(usual) == field.npos) {
    throw InputError(in_quotes(field) + " may be " + to_text(*with_point) + " or " + to_text(*with_comma) +
                     ", and no other number here tells which; write it without a sign for thousands, or with more "
                     "decimals");
  }
  return checked_coordinate(decimal_sign_.value_or(usual) == '.' ? *with_point : *with_comma);
}

}  // namespace snug
