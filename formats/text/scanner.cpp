#include "formats/text/scanner.h"

#include <algorithm>
#include <array>

#include "formats/bytes/words.h"

namespace snug {
namespace {

// Besides ASCII blanks: what web pages and joined files leave behind, and the end-of-file sign of DOS.
constexpr std::array<std::string_view, 6> kOddBlanks = {"\u00A0", "\u202F", "\u3000", "\u200B", "\uFEFF", "\x1A"};

struct Quotes {
  std::string_view opening;
  std::string_view closing;
};
constexpr std::array<Quotes, 3> kQuotes = {{{"\"", "\""}, {"'", "'"}, {"\u201C", "\u201D"}}};

size_t blank_size(std::string_view text) {
  if (text.empty() || (text[0] > ' ' && text[0] < 0x7F)) return 0;
  if (is_space(text[0])) return 1;
  for (const std::string_view blank : kOddBlanks) {
    if (text.starts_with(blank)) return blank.size();
  }
  return 0;
}

}  // namespace

bool Scanner::at_line_end() {
  while (const size_t size = blank_size(rest_)) rest_.remove_prefix(size);
  if (rest_.starts_with('#')) rest_ = {};
  return rest_.empty();
}

bool Scanner::find_more() {
  while (at_line_end()) {
    if (!lines_.advance()) return false;
    rest_ = lines_.line();
  }
  return true;
}

bool Scanner::take(char sign) {
  if (at_line_end() || rest_[0] != sign) return false;
  rest_.remove_prefix(1);
  return true;
}

std::string Scanner::take_quoted(std::string_view closing) {
  std::string word;
  for (; !rest_.starts_with(closing); rest_.remove_prefix(1)) {
    if (rest_.empty()) origin().fail("a quote is not closed");
    if (closing == "\"" && (rest_.starts_with("\\\"") || rest_.starts_with("\\\\"))) rest_.remove_prefix(1);
    word += rest_[0];
  }
  rest_.remove_prefix(closing.size());
  return word;
}

std::string Scanner::take_word(std::string_view stops) {
  if (at_line_end()) return {};
  std::string word;
  const auto quotes = std::ranges::find_if(kQuotes, [&](Quotes pair) { return rest_.starts_with(pair.opening); });
  if (quotes != kQuotes.end()) {
    rest_.remove_prefix(quotes->opening.size());
    word = take_quoted(quotes->closing);
  } else {
    for (; !rest_.empty() && blank_size(rest_) == 0 && stops.find(rest_[0]) == stops.npos; rest_.remove_prefix(1)) {
      word += rest_[0];
    }
  }
  word_limit_.check(word.size(), origin());
  if (!is_utf8(word)) origin().fail(in_quotes(word) + " is not UTF-8; save the file as UTF-8 or UTF-16");
  return printable(word);
}

void Scanner::expected(const std::string& what) {
  origin().fail("expected " + what + ", but found " + (at_line_end() ? "the end of the line" : in_quotes(rest_)));
}

void append_word(std::string& out, std::string_view word) {
  if (!word.empty() && std::ranges::all_of(word, [](char c) {
        return is_letter(c) || is_digit(c) || c == '-' || c == '_' || c == '.';
      })) {
    out += word;
    return;
  }
  const std::string text = printable(word);
  bool is_plain = !text.empty() && text.find_first_of("\"'\\=#(") == text.npos && text.find("\u201C") == text.npos &&
                  !text.ends_with(',') && !text.starts_with(',');
  for (size_t i = 0; i < text.size(); ++i) is_plain = is_plain && blank_size(std::string_view(text).substr(i)) == 0;
  if (is_plain) {
    out += text;
    return;
  }
  out += '"';
  for (const char c : text) {
    if (c == '"' || c == '\\') out += '\\';
    out += c;
  }
  out += '"';
}

}  // namespace snug
