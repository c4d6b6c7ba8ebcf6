#include "formats/dxf/entity.h"

#include <array>
#include <bit>
#include <charconv>

#include "formats/bytes/encoding.h"
#include "formats/bytes/limits.h"
#include "formats/bytes/words.h"
#include "formats/dxf/dxf.h"

namespace snug::dxf {
namespace {

constexpr size_t kBinaryHeaderSize = 22;
constexpr int kComment = 999;

enum class Type { text, real, byte, int16, int32, int64, chunk };

struct CodeRange {
  int first;
  int last;
  Type type;
};

// From "Group Code Value Types" in Autodesk's DXF reference. All other codes hold text.
constexpr std::array<CodeRange, 18> kBinaryTypes = {{
    {10, 59, Type::real},
    {60, 79, Type::int16},
    {90, 99, Type::int32},
    {110, 149, Type::real},
    {160, 169, Type::int64},
    {170, 179, Type::int16},
    {210, 239, Type::real},
    {270, 289, Type::int16},
    {290, 299, Type::byte},
    {310, 319, Type::chunk},
    {370, 389, Type::int16},
    {400, 409, Type::int16},
    {420, 429, Type::int32},
    {440, 459, Type::int32},
    {460, 469, Type::real},
    {1004, 1004, Type::chunk},
    {1010, 1059, Type::real},
    {1060, 1070, Type::int16},
}};

Type type_of(int code) {
  for (const CodeRange& range : kBinaryTypes) {
    if (range.first <= code && code <= range.last) return range.type;
  }
  return code == 1071 ? Type::int32 : Type::text;
}

std::uint64_t little_endian(std::string_view bytes) {
  std::uint64_t value = 0;
  for (size_t i = bytes.size(); i-- > 0;) value = value << 8 | static_cast<unsigned char>(bytes[i]);
  return value;
}

std::optional<char32_t> hex_code(std::string_view digits) {
  unsigned code = 0;
  const auto [stop, error] = std::from_chars(digits.data(), digits.data() + digits.size(), code, 16);
  return error == std::errc() && stop == digits.data() + 4 ? std::optional<char32_t>(code) : std::nullopt;
}

std::optional<char32_t> take_escape(std::string_view& text) {
  const std::optional<char32_t> code = starts_with_word(text, "\\U+") ? hex_code(text.substr(3, 4)) : std::nullopt;
  if (code) text.remove_prefix(7);
  return code;
}

std::string as_utf8(std::string_view text, std::string_view code_page) {
  // Files of 2007 and later are UTF-8 whatever they state, and other text is hardly ever valid UTF-8 by chance.
  if (is_utf8(text)) return std::string(text);
  std::string_view number = code_page;
  take_while(number, [](char c) { return !is_digit(c); });
  const std::string name =
      number.empty() ? "CP1252" : (number.starts_with("8859") ? "ISO-" : "CP") + std::string(number);
  try {
    return from_code_page(text, name);
  } catch (const InputError&) {
    return std::string(text);  // A garbled name is no reason to refuse the geometry.
  }
}

}  // namespace

bool Item::is(std::string_view name) const { return same_word(type, name); }

const Group* Item::find(int code) const {
  const auto found = std::ranges::find(groups, code, &Group::code);
  return found == groups.end() ? nullptr : &*found;
}

std::string_view Item::text(int code) const {
  const Group* group = find(code);
  return group ? group->text : "";
}

double Item::number_of(const Group& group) const {
  std::string_view rest = group.text;
  std::optional<double> value = group.binary_number ? group.binary_number : take_number(rest);
  std::string mended;
  if (rest.starts_with(',')) {  // Some programs write the decimal comma of their locale.
    mended = group.text;
    mended[mended.size() - rest.size()] = '.';
    rest = mended;
    value = take_number(rest);
  }
  if (!value || !rest.empty() || !std::isfinite(*value)) {
    origin.at(group.line)
        .fail("group " + std::to_string(group.code) + " must hold a finite number, not " + in_quotes(group.text));
  }
  return *value;
}

double Item::number(int code, double otherwise) const {
  const Group* group = find(code);
  return group ? number_of(*group) : otherwise;
}

int Item::integer(int code, int otherwise) const { return int(std::clamp(number(code, otherwise), -2e9, 2e9)); }

Point Item::required_point(int code) const {
  const Group* x = find(code);
  const Group* y = find(code + 10);
  if (!x || !y) origin.fail("this " + in_quotes(type) + " lacks group " + std::to_string(x ? code + 10 : code));
  return {number_of(*x), number_of(*y)};
}

ItemReader::ItemReader(std::string_view bytes, const Origin& origin) : rest_(bytes) {
  entity_.origin = origin;
  if (bytes.starts_with(kBinaryDxfSign)) {
    take_bytes(kBinaryHeaderSize);
    code_size_ = rest_.size() > 1 && rest_[1] == 0 ? 2 : 1;
  } else if (bytes.find('\n') == bytes.npos) {
    line_end_ = '\r';
  }
  do {
    ahead_ = next_group();
  } while (ahead_ && ahead_->code != 0);
}

std::string_view ItemReader::take_line() {
  ++line_;
  const std::string_view line = rest_.substr(0, rest_.find(line_end_));
  rest_.remove_prefix(std::min(line.size() + 1, rest_.size()));
  return line;
}

std::string_view ItemReader::take_bytes(size_t count) {
  if (count > rest_.size()) entity_.origin.fail("the binary DXF is cut short");
  const std::string_view bytes = rest_.substr(0, count);
  rest_.remove_prefix(count);
  return bytes;
}

std::optional<Group> ItemReader::next_binary_group() {
  if (rest_.empty()) return std::nullopt;
  Group group;
  group.code = int(little_endian(take_bytes(code_size_)));
  if (code_size_ == 1 && group.code == 255) group.code = int(little_endian(take_bytes(2)));
  switch (type_of(group.code)) {
    case Type::text:
      group.text = take_bytes(rest_.find('\0'));
      take_bytes(1);
      break;
    case Type::chunk:
      take_bytes(little_endian(take_bytes(1)));
      break;
    case Type::real:
      group.binary_number = std::bit_cast<double>(little_endian(take_bytes(8)));
      break;
    case Type::byte:
      group.binary_number = double(little_endian(take_bytes(1)));
      break;
    case Type::int16:
      group.binary_number = static_cast<std::int16_t>(little_endian(take_bytes(2)));
      break;
    case Type::int32:
      group.binary_number = static_cast<std::int32_t>(little_endian(take_bytes(4)));
      break;
    case Type::int64:
      group.binary_number = double(static_cast<std::int64_t>(little_endian(take_bytes(8))));
  }
  return group;
}

std::optional<Group> ItemReader::next_group() {
  if (code_size_ > 0) return next_binary_group();
  std::string_view code;
  std::string_view code_line;
  while (code.empty() && !rest_.empty()) code = trimmed(code_line = take_line());
  if (rest_.empty()) return std::nullopt;
  Group group;
  const auto [stop, error] = std::from_chars(code.data(), code.data() + code.size(), group.code);
  if (error != std::errc() || stop != code.data() + code.size()) {
    entity_.origin.at(line_).fail("expected a DXF group code, but found " + in_quotes(code));
  }
  const std::string_view value = take_line();
  // The blanks of a text count, unless every line is padded. Extended data and paragraphs are cut into lines anywhere.
  const bool is_padded = code_line.find(' ', code_line.find(code)) != code_line.npos;
  const bool is_text = (group.code == 1 || group.code == 3) && (entity_.is("MTEXT") || entity_.is("TEXT"));
  const bool has_blanks = (group.code == 1000 || is_text) && !is_padded;
  group.text = has_blanks ? value.substr(0, value.find('\r')) : trimmed(value);
  group.line = line_;
  return group;
}

bool ItemReader::advance() {
  if (!ahead_) return false;
  entity_.type = ahead_->text;
  entity_.origin.line = ahead_->line;
  entity_.groups.clear();
  // What follows the end, such as padding, is no part of the file.
  if (entity_.is("EOF")) rest_ = {};
  while ((ahead_ = next_group()) && ahead_->code != 0) {
    if (ahead_->code != kComment) entity_.groups.push_back(*ahead_);
    kPointLimit.check(entity_.groups.size(), entity_.origin);
  }
  if (!ahead_ && !entity_.is("EOF") && !entity_.is("ENDSEC"))
    entity_.origin.at(line_).fail("the DXF is cut short: it has no EOF");
  return true;
}

std::string decode_text(std::string_view text, std::string_view code_page) {
  const std::string whole = as_utf8(text.substr(0, kWordLimit.most / 4), code_page);
  std::string out;
  for (std::string_view rest = whole; !rest.empty();) {
    if (std::optional<char32_t> code = take_escape(rest)) {
      if ((*code & 0xFC00) == 0xD800)
        code = 0x10000 + ((*code & 0x3FF) << 10) + (take_escape(rest).value_or(0) & 0x3FF);
      append_utf8(out, *code);
    } else {
      out += rest[0];
      rest.remove_prefix(rest.starts_with("^ ") ? 2 : 1);
    }
  }
  return printable(out);
}

std::string encode_text(std::string_view text) {
  std::string out;
  const auto escape = [&](char32_t code) {
    out += "\\U+";
    for (int shift = 12; shift >= 0; shift -= 4) out += "0123456789ABCDEF"[(code >> shift) & 15];
  };
  while (!text.empty()) {
    const char32_t code = take_character(text);
    if (code > 0xFFFF) escape(0xD800 + ((code - 0x10000) >> 10));
    if (code >= ' ' && code < 0x7F && code != '\\' && code != '^' && code != '%') {
      out += char(code);
    } else {
      escape(code > 0xFFFF ? 0xDC00 + (code & 0x3FF) : code);
    }
  }
  return out;
}

}  // namespace snug::dxf
