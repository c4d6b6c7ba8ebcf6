#include "formats/bytes/xml.h"

#include <algorithm>
#include <map>

#include "formats/bytes/encoding.h"
#include "formats/bytes/limits.h"
#include "formats/bytes/words.h"

namespace snug {
namespace {

std::string declared_encoding(std::string_view text) {
  text = text.starts_with("<?xml") ? text.substr(0, text.find('>')) : "";
  const size_t key = text.find("encoding");
  text.remove_prefix(std::min(text.size(), key == text.npos ? key : text.find_first_of("\"'", key)));
  if (!text.empty()) text.remove_prefix(1);
  return std::string(take_while(text, [](char c) { return is_letter(c) || is_digit(c) || c == '-' || c == '_'; }));
}

using Entities = std::map<std::string, std::string, std::less<>>;

std::string expanded(std::string_view text, const Entities& entities, size_t most) {
  constexpr size_t kLongestName = 100;
  std::string out;
  while (!text.empty()) {
    out += take_while(text, [](char c) { return c != '&'; });
    const size_t end = text.substr(0, kLongestName).find(';');
    const auto found = end == text.npos ? entities.end() : entities.find(text.substr(1, end - 1));
    const size_t taken = found == entities.end() ? std::min<size_t>(1, text.size()) : end + 1;
    out += found == entities.end() ? text.substr(0, taken) : found->second;
    text.remove_prefix(taken);
    if (out.size() > most)
      throw InputError("past the limit of " + std::to_string(most) + " bytes, with entities expanded");
  }
  return out;
}

// Those with a value in place. Each may use the ones before it.
Entities entities_in(std::string_view text) {
  constexpr std::string_view kSign = "<!ENTITY";
  constexpr size_t kMostBytes = size_t{1} << 22;
  Entities entities;
  size_t bytes = 0;
  for (size_t at = text.find(kSign); at != text.npos; at = text.find(kSign)) {
    text.remove_prefix(at + kSign.size());
    take_while(text, is_space);
    const std::string_view name = take_while(text, [](char c) { return !is_space(c); });
    take_while(text, is_space);
    if (!text.starts_with('"') && !text.starts_with('\'')) continue;
    const std::string_view given = text.substr(1, text.find(text[0], 1) - 1);
    text.remove_prefix(given.size() + 1);
    // Lines keep their numbers, and quotes must not end the attribute that the value is put into.
    const bool is_markup = given.find('<') != given.npos;
    std::string value;
    for (const char c : given)
      value += is_space(c)                            ? " "
               : is_markup || (c != '"' && c != '\'') ? std::string(1, c)
               : c == '"'                             ? "&quot;"
                                                      : "&apos;";
    bytes += entities.emplace(name, expanded(value, entities, kMostBytes)).first->second.size();
    if (bytes > kMostBytes) throw InputError("past the limit of " + std::to_string(kMostBytes) + " bytes in entities");
  }
  return entities;
}

void expand_entities(std::string& text) {
  const size_t start = std::string_view(text).substr(0, 1 << 16).find("<!DOCTYPE");
  const size_t subset = text.find_first_of("[>", start);
  if (subset == text.npos || text[subset] != '[') return;
  const size_t last = text.rfind("<!ENTITY");
  const size_t end = text.find(']', last);
  if (end == text.npos || end < subset) return;
  const std::string_view all = text;
  const Entities entities = entities_in(all.substr(subset, end - subset));
  text = text.substr(0, end) +
         expanded(all.substr(end), entities, std::min(kFileLimit.most, 100 * text.size() + (1 << 20)));
}

}  // namespace

XmlFile::XmlFile(std::string bytes, const Origin& origin) : origin_(origin), text_(std::move(bytes)) {
  if (!is_utf8(text_)) {
    const std::string encoding = declared_encoding(text_);
    if (encoding.empty() || starts_with_word(encoding, "utf")) {
      origin.fail("the file is not UTF-8 and declares no other encoding; save it as UTF-8");
    }
    text_ = origin.blame([&] { return from_code_page(text_, encoding); });
  }
  origin.blame([&] { expand_entities(text_); });
  const char line_end = text_.find('\n') == text_.npos ? '\r' : '\n';
  for (size_t at = text_.find(line_end); at != text_.npos; at = text_.find(line_end, at + 1)) {
    line_ends_.push_back(std::ptrdiff_t(at));
  }
  kElementLimit.check(size_t(std::ranges::count(text_, '<')) / 2, origin);
  const pugi::xml_parse_result result =
      document_.load_buffer_inplace(text_.data(), text_.size(), pugi::parse_default, pugi::encoding_utf8);
  if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
  if (!result)
    origin.at(line_at(result.offset)).fail("the XML is malformed or cut short: " + lower(result.description()));
}

size_t XmlFile::line_at(std::ptrdiff_t offset) const {
  return size_t(std::ranges::lower_bound(line_ends_, offset) - line_ends_.begin()) + 1;
}

std::string xml_escaped(std::string_view text) {
  std::string out;
  for (const char c : printable(text)) {
    out += c == '&' ? "&amp;" : c == '<' ? "&lt;" : c == '>' ? "&gt;" : c == '"' ? "&quot;" : std::string(1, c);
  }
  return out;
}

std::string xml_attribute(std::string_view name, std::string_view value) {
  return " " + std::string(name) + "=\"" + xml_escaped(value) + "\"";
}

std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

std::string_view local_name(pugi::xml_node node) { return local_name(node.name()); }

std::string_view attribute(pugi::xml_node node, std::string_view name) {
  for (const pugi::xml_attribute candidate : node.attributes()) {
    const std::string_view full = candidate.name();
    // Another program's own attributes, such as sodipodi:cx, must not pass for those of the standard.
    if (same_word(name == "href" ? local_name(full) : full, name)) return trimmed(candidate.value());
  }
  return {};
}

}  // namespace snug
