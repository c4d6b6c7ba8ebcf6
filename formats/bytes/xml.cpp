#include "formats/bytes/xml.h"

#include <algorithm>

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

}  // namespace

XmlFile::XmlFile(std::string bytes, const Origin& origin) : origin_(origin), text_(std::move(bytes)) {
  if (!is_utf8(text_)) {
    const std::string encoding = declared_encoding(text_);
    if (encoding.empty() || starts_with_word(encoding, "utf")) {
      origin.fail("the file is not UTF-8 and declares no other encoding; save it as UTF-8");
    }
    text_ = origin.blame([&] { return from_code_page(text_, encoding); });
  }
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
