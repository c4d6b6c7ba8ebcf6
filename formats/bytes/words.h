// Small helpers for ASCII words in UTF-8 text. None depends on the locale.
#pragma once

#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace snug {

inline bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline char lower(char c) { return c >= 'A' && c <= 'Z' ? char(c - 'A' + 'a') : c; }
inline bool is_letter(char c) { return lower(c) >= 'a' && lower(c) <= 'z'; }

std::string lower(std::string_view text);
bool same_word(std::string_view a, std::string_view b);  // In any letter case.
bool starts_with_word(std::string_view text, std::string_view start);
std::string_view trimmed(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);
// Takes the longest front of `text` whose characters pass.
template <class Test>
std::string_view take_while(std::string_view& text, Test&& test) {
  size_t count = 0;
  while (count < text.size() && test(text[count])) ++count;
  const std::string_view taken = text.substr(0, count);
  text.remove_prefix(count);
  return taken;
}

// For messages: in quotes, cut if long, and safe for a terminal.
std::string in_quotes(std::string_view text);
// The known word that takes the fewest edits to reach. `known` must not be empty.
std::string_view nearest_word(std::string_view word, std::span<const std::string_view> known);
// In quotes, with commas between, and cut if they are many.
std::string listed(const std::set<std::string>& words);
// "1 part", "2 parts"
std::string counted(size_t count, const std::string& noun);

}  // namespace snug
