#include "formats/bytes/words.h"

#include <algorithm>
#include <numeric>

#include "formats/bytes/encoding.h"

namespace snug {
namespace {

constexpr size_t kLongestQuote = 40;

size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    size_t diagonal = row[0]++;
    for (size_t j = 0; j < b.size(); ++j) {
      const size_t replaced = diagonal + (lower(letter) == lower(b[j]) ? 0 : 1);
      diagonal = row[j + 1];
      row[j + 1] = std::min({replaced, row[j] + 1, row[j + 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string lower(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = lower(c);
  return result;
}

bool same_word(std::string_view a, std::string_view b) {
  return std::ranges::equal(a, b, [](char x, char y) { return lower(x) == lower(y); });
}

bool starts_with_word(std::string_view text, std::string_view start) {
  return same_word(text.substr(0, start.size()), start);
}

std::string_view trimmed(std::string_view text) {
  take_while(text, is_space);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> fields;
  for (;; text.remove_prefix(1)) {
    fields.push_back(take_while(text, [&](char c) { return c != separator; }));
    if (text.empty()) return fields;
  }
}

std::string in_quotes(std::string_view text) {
  return "'" + printable(text.substr(0, kLongestQuote)) + (text.size() > kLongestQuote ? "...'" : "'");
}

std::string_view nearest_word(std::string_view word, std::span<const std::string_view> known) {
  const auto edits = [&](std::string_view other) { return edit_distance(word.substr(0, kLongestQuote), other); };
  return *std::ranges::min_element(known, {}, edits);
}

std::string listed(const std::set<std::string>& words) {
  constexpr size_t kMostListed = 20;
  std::string text;
  size_t count = 0;
  for (const std::string& word : words) {
    if (++count > kMostListed) return text + " and more";
    text += (text.empty() ? "" : ", ") + in_quotes(word);
  }
  return text;
}

std::string counted(size_t count, const std::string& noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

}  // namespace snug
