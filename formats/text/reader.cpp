#include "formats/bytes/limits.h"
#include "formats/bytes/words.h"
#include "formats/document/schema.h"
#include "formats/text/text.h"
#include "formats/text/wkt.h"

namespace snug {
namespace {

bool opens_with(Scanner scanner, std::string_view keyword) {
  return !scanner.at_line_end() && same_word(take_while(scanner.rest(), is_letter), keyword);
}

void read_header(Scanner& scanner) {
  scanner.take_word("");
  const std::string version = scanner.take_word("");
  if (version != "1" || !scanner.at_line_end()) {
    scanner.origin().fail("the header must be 'snug 1'" +
                          (version.empty() || version == "1" ? "" : ", and cannot be version " + in_quotes(version)));
  }
}

// People leave blanks after the commas of a list.
std::string take_value(Scanner& scanner) {
  const bool is_quoted = !scanner.at_line_end() && (scanner.rest()[0] == '"' || scanner.rest()[0] == '\'');
  std::string value = scanner.take_word("");
  while (!is_quoted && !scanner.at_line_end() && (value.ends_with(',') || scanner.rest()[0] == ',') &&
         !is_letter(scanner.rest()[0])) {
    value += scanner.take_word("");
    kWordLimit.check(value.size(), scanner.origin());
  }
  return value;
}

// Returns whether geometry follows.
bool read_words(Scanner& scanner, Record& record) {
  while (!scanner.at_line_end()) {
    if (takes_geometry(record.kind) && starts_wkt(scanner.rest())) return true;
    if (scanner.rest()[0] == '=') scanner.expected("a key");
    if (scanner.rest()[0] == '(') scanner.expected("a word such as POLYGON");
    std::string word = scanner.take_word("=");
    if (scanner.take('=')) {
      record.keys.push_back({std::move(word), take_value(scanner)});
      kKeyLimit.check(record.keys.size(), record.origin);
    } else if (record.name.empty()) {
      record.name = std::move(word);
    } else {
      record.origin.fail("unexpected word " + in_quotes(word) +
                         "; keys are written key=value, and a name with blanks needs quotes");
    }
  }
  return false;
}

Kind read_keyword(Scanner& scanner) {
  const std::string_view rest = scanner.rest();
  if (starts_wkt(rest)) return Kind::shape;
  if (is_digit(rest[0]) || rest[0] == '<' || rest[0] == '{' || rest[0] == '[') {
    scanner.origin().fail("unknown record " + in_quotes(rest) +
                          "; if this is a drawing or a table, polyconv converts it");
  }
  const std::string keyword = lower(scanner.take_word(""));
  return scanner.origin().blame([&] { return kind_of(keyword); });
}

Record read_record(Scanner& scanner, Accept accept) {
  Record record{.origin = scanner.origin()};
  record.kind = read_keyword(scanner);
  if (record.kind == Kind::entity) scanner.allow_long_words();  // The knots of a spline.
  const bool has_geometry = read_words(scanner, record);
  if (has_geometry) {
    read_wkt(scanner, record, accept == Accept::any_rings || record.kind == Kind::mark);
    scanner.take(';');
    if (!scanner.at_line_end()) scanner.expected("the end of the line, since geometry comes last");
  }
  record.origin.blame([&] { settle(record, has_geometry, accept); });
  return record;
}

}  // namespace

TextReader::TextReader(ByteSource source, const std::string& file, Accept accept)
    : lines_(std::move(source), file), accept_(accept) {}

void TextReader::open(State state) {
  state_ = state;
  first_line_ = lines_.origin().line;
  any_document_ = true;
  line_of_kind_ = {};
}

void TextReader::admit(const Record& record) {
  if (record.kind == Kind::end) {
    state_ = State::between;
    return;
  }
  const size_t earlier = std::exchange(line_of_kind_[size_t(record.kind)], record.origin.line);
  if (earlier > 0 && is_single(record.kind)) {
    record.origin.fail("a second " + std::string(keyword_of(record.kind)) + " record; the first is on line " +
                       std::to_string(earlier));
  }
  const size_t container = line_of_kind_[size_t(Kind::container)];
  const size_t stock = line_of_kind_[size_t(Kind::stock)];
  if (container > 0 && stock > 0) {
    record.origin.fail("stock takes the place of a container, but there is a container on line " +
                       std::to_string(container) + " and stock on line " + std::to_string(stock));
  }
}

std::optional<Record> TextReader::at_end_of_text() {
  const State state = std::exchange(state_, State::between);
  if (!std::exchange(any_document_, true))
    lines_.origin().at(std::max<size_t>(1, lines_.origin().line)).fail("the input is empty");
  if (state == State::headed) {
    lines_.origin().fail("cut short: the document that opens on line " + std::to_string(first_line_) + " has no 'end'");
  }
  return state == State::bare ? std::optional(Record{.kind = Kind::end, .origin = lines_.origin()}) : std::nullopt;
}

std::optional<Record> TextReader::next_record() {
  while (lines_.advance()) {
    Scanner scanner(lines_);
    if (scanner.at_line_end()) continue;
    if (opens_with(scanner, "snug")) {
      if (state_ != State::between) {
        lines_.put_back();
        return at_end_of_text();
      }
      open(State::headed);
      read_header(scanner);
      continue;
    }
    if (state_ == State::between) open(State::bare);
    Record record = read_record(scanner, accept_);
    admit(record);
    return record;
  }
  return at_end_of_text();
}

std::optional<Document> TextReader::next_document() {
  Document document;
  size_t points = 0;
  while (std::optional<Record> record = next_record()) {
    if (record->kind == Kind::end) {
      document.origin = record->origin.at(first_line_);
      return document;
    }
    points += vertex_count(record->region);
    for (const Polyline& line : record->lines) points += line.size();
    kPointLimit.check(points, record->origin);
    kRecordLimit.check(document.records.size() + 1, record->origin);
    document.records.push_back(std::move(*record));
  }
  return std::nullopt;
}

bool TextReader::recover() {
  if (lines_.broken() || state_ == State::bare) return false;
  if (std::exchange(state_, State::between) == State::between) return true;
  // Unclosed geometry may have run into the next header.
  for (bool more = lines_.origin().line > first_line_ || lines_.advance(); more; more = lines_.advance()) {
    if (opens_with(Scanner(lines_), "snug")) {
      lines_.put_back();
      return true;
    }
  }
  return false;
}

std::vector<Document> read_text(std::string_view text, const std::string& file, Accept accept) {
  TextReader reader(source_of(text), file, accept);
  std::vector<Document> documents;
  while (std::optional<Document> document = reader.next_document()) documents.push_back(std::move(*document));
  return documents;
}

}  // namespace snug
