#include "formats/dxf/output.h"

#include "formats/bytes/encoding.h"
#include "formats/document/values.h"
#include "formats/dxf/entity.h"

namespace snug::dxf {

void Output::put(int code, std::string_view value) {
  const std::string digits = std::to_string(code);
  bytes.append(3 - std::min<size_t>(3, digits.size()), ' ').append(digits).append("\n").append(value).append("\n");
}

void Output::put(int code, double value) { put(code, to_text(value)); }

void Output::put(std::initializer_list<std::pair<int, std::string_view>> groups) {
  for (const auto& [code, value] : groups) put(code, value);
}

void Output::put_flat(int code, Point point) {
  put(code, point.x);
  put(code + 10, point.y);
}

void Output::put(int code, Point point) {
  put_flat(code, point);
  put(code + 20, "0");
}

void Output::put_long(int earlier_code, int code, std::string_view text, std::string_view prefix) {
  constexpr size_t kLongestValue = 240;
  while (text.size() > kLongestValue) {
    size_t size = kLongestValue;
    while ((text[size] & 0xC0) == 0x80 || (text[size - 1] == '^' && size == kLongestValue)) --size;
    put(earlier_code, std::string(prefix).append(text.substr(0, size)));
    text.remove_prefix(size);
  }
  put(code, std::string(prefix).append(text));
}

void Output::subclass(std::string_view name) {
  if (!is_r12()) put(100, name);
}

std::string Output::open(std::string_view type, std::string_view owner) {
  put(0, type);
  if (is_r12()) return "";
  std::string handle = handle_text(next_handle_++);
  put({{5, handle}, {330, owner}});
  return handle;
}

std::string Output::encoded(std::string_view text) const {
  const std::string whole = printable(text);
  std::string out;
  for (std::string_view rest = whole; !rest.empty();) {
    const std::string_view before = rest;
    const char32_t code = take_character(rest);
    const std::string_view letter = before.substr(0, before.size() - rest.size());
    out += code == '^' ? "^ " : code > 0x7F && is_r12() ? encode_text(letter) : std::string(letter);
  }
  return out;
}

std::string handle_text(size_t handle) {
  std::string text;
  for (; handle > 0; handle /= 16) text.insert(text.begin(), "0123456789ABCDEF"[handle % 16]);
  return text;
}

}  // namespace snug::dxf
