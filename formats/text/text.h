// The text format (docs/format.md), read and written one record at a time.
//
// 1. The reader holds one record, and asks its source for more only when it needs another line.
// 2. Each record that it gives has known keys with valid values. Regions are wound as Region asks, have no repeated
//    points, and are valid unless Accept::any_rings was chosen.
// 3. What is written reads back to the same numbers. Rings keep their first point; holes follow their outline.
#pragma once

#include <array>
#include <optional>

#include "formats/bytes/encoding.h"
#include "formats/document/schema.h"

namespace snug {

class TextReader {
 public:
  TextReader(ByteSource source, const std::string& file, Accept accept = Accept::regions);

  // Each document's records are followed by one of Kind::end, even if the text has none. Nothing when all is read.
  std::optional<Record> next_record();
  std::optional<Document> next_document();
  // After an InputError, moves to the next document. False if there can be none.
  bool recover();

 private:
  enum class State { between, bare, headed };

  std::optional<Record> at_end_of_text();
  void open(State state);
  void admit(const Record& record);

  LineReader lines_;
  Accept accept_;
  State state_ = State::between;
  size_t first_line_ = 0;
  bool any_document_ = false;
  std::array<size_t, size_t(Kind::end)> line_of_kind_ = {};  // In this document; 0 where there is none yet.
};

// All documents of a text in memory.
std::vector<Document> read_text(std::string_view text, const std::string& file = "text",
                                Accept accept = Accept::regions);

inline constexpr std::string_view kHeaderLine = "snug 1\n";
// One line, with its newline.
void append_record(std::string& out, const Record& record);
// From `snug 1` to `end`.
std::string to_text(const Document& document);

}  // namespace snug
