// From bytes as they were saved to UTF-8 and lines. Every reader starts here.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "formats/bytes/error.h"

namespace snug {

// Fills some of the buffer and returns how much: 0 only at the end.
using ByteSource = std::function<size_t(char* buffer, size_t size)>;

// The text must outlive the source.
ByteSource source_of(std::string_view text);
// Drops a byte-order mark, and turns UTF-16 and UTF-32, with a mark or without, into UTF-8. Other bytes pass.
ByteSource decoded(ByteSource source);
// All of it, up to kFileLimit.
std::string read_all(const ByteSource& source);

bool is_utf8(std::string_view text);
void append_utf8(std::string& out, char32_t code);
// Takes one character off the front of `text`, which must not be empty. A byte that is not UTF-8 gives U+FFFD.
char32_t take_character(std::string_view& text);
// Valid UTF-8, with U+FFFD for bad bytes and a space for each control character.
std::string printable(std::string_view text);
// From a code page as iconv names it, such as CP1252.
std::string from_code_page(std::string_view text, const std::string& code_page);

// Lines end with LF, CRLF or CR.
class LineReader {
 public:
  LineReader(ByteSource source, const std::string& file);

  // False at the end of the text.
  bool advance();
  // The next advance stays on this line.
  void put_back() { put_back_ = true; }
  // Valid until the next advance.
  std::string_view line() const { return line_; }
  const Origin& origin() const { return origin_; }
  // Whether the source itself failed, so that there is no reading on.
  bool broken() const { return broken_; }

 private:
  bool fill();

  ByteSource source_;
  Origin origin_;
  std::string buffer_;
  size_t start_ = 0;  // Of what is not yet read.
  std::string_view line_;
  bool after_return_ = false;
  bool put_back_ = false;
  bool ended_ = false;
  bool broken_ = false;
};

}  // namespace snug
