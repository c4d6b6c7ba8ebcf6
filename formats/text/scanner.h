// The words and signs of one record. Only geometry may run on over the following lines.
#pragma once

#include <string>
#include <string_view>

#include "formats/bytes/encoding.h"
#include "formats/bytes/limits.h"

namespace snug {

class Scanner {
 public:
  // Starts on the reader's current line.
  explicit Scanner(LineReader& lines) : lines_(lines), rest_(lines.line()) {}

  // Skips blanks and a comment, and tells whether that was all of the line.
  bool at_line_end();
  // The same, but moves on to the next line that has something. False at the end of the text.
  bool find_more();
  // Takes the sign if it comes next on the line.
  bool take(char sign);
  // A word, in quotes or not. An unquoted one ends at a blank or at any of `stops`.
  std::string take_word(std::string_view stops);

  // Lets a word be as long as a line.
  void allow_long_words() { word_limit_ = kLineLimit; }

  std::string_view& rest() { return rest_; }
  const Origin& origin() const { return lines_.origin(); }
  // Fails with "expected `what`, but found" whatever comes next.
  [[noreturn]] void expected(const std::string& what);

 private:
  std::string take_quoted(std::string_view closing);

  LineReader& lines_;
  std::string_view rest_;
  Limit word_limit_ = kWordLimit;
};

// In quotes if the word would not read back without.
void append_word(std::string& out, std::string_view word);

}  // namespace snug
