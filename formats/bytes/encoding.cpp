#include "formats/bytes/encoding.h"

#include <iconv.h>

#include <algorithm>
#include <cerrno>

#include "formats/bytes/limits.h"
#include "formats/bytes/words.h"

namespace snug {
namespace {

using namespace std::string_view_literals;

constexpr size_t kChunkSize = 1 << 16;
constexpr char32_t kReplacement = 0xFFFD;

// Appends what the source has now. False at its end.
bool append_chunk(std::string& out, const ByteSource& source) {
  const size_t size = out.size();
  out.resize(size + kChunkSize);
  out.resize(size + source(out.data() + size, kChunkSize));
  return out.size() > size;
}

class Converter {
 public:
  explicit Converter(const std::string& from) : from_(from), handle_(iconv_open("UTF-8", from.c_str())) {
    if (reinterpret_cast<std::intptr_t>(handle_) == -1) throw InputError("unknown encoding " + in_quotes(from));
  }
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;
  ~Converter() { iconv_close(handle_); }

  // Leaves an unfinished character in `bytes`.
  std::string convert(std::string& bytes) {
    std::string out(4 * bytes.size(), '\0');
    char* from = bytes.data();
    char* to = out.data();
    size_t left = bytes.size();
    size_t room = out.size();
    if (iconv(handle_, &from, &left, &to, &room) == size_t(-1) && errno != EINVAL) {
      throw InputError("the text is not valid " + from_);
    }
    bytes.erase(0, bytes.size() - left);
    out.resize(out.size() - room);
    return out;
  }

 private:
  std::string from_;
  iconv_t handle_;
};

// Without a mark, the zeros beside the first two characters tell, since every format opens with ASCII.
const char* wide_encoding(std::string_view start) {
  if (start.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (start.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (start.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (start.starts_with("\xFE\xFF")) return "UTF-16BE";
  std::string zeros(start.substr(0, 4));
  for (char& c : zeros) c = c == 0 ? '0' : 'x';
  if (zeros == "x000") return "UTF-32LE";
  if (zeros == "000x") return "UTF-32BE";
  return zeros == "x0x0" ? "UTF-16LE" : zeros == "0x0x" ? "UTF-16BE" : nullptr;
}

class Decoder {
 public:
  explicit Decoder(ByteSource source) : source_(std::move(source)) {}

  size_t operator()(char* buffer, size_t size) {
    if (!started_) start();
    while (ready_.empty() && !ended_) {
      if (!converter_) return source_(buffer, size);
      ended_ = !append_chunk(raw_, source_);
      ready_ = converter_->convert(raw_);
    }
    if (ready_.empty() && !raw_.empty()) throw InputError("the text is cut short within a character");
    const size_t count = ready_.copy(buffer, size);
    ready_.erase(0, count);
    return count;
  }

 private:
  void start() {
    started_ = true;
    while (raw_.size() < 4 && !ended_) ended_ = !append_chunk(raw_, source_);
    if (const char* encoding = wide_encoding(raw_)) converter_ = std::make_shared<Converter>(encoding);
    ready_ = converter_ ? converter_->convert(raw_) : std::exchange(raw_, {});
    if (ready_.starts_with("\uFEFF")) ready_.erase(0, 3);
  }

  ByteSource source_;
  std::shared_ptr<Converter> converter_;
  std::string raw_;
  std::string ready_;
  bool started_ = false;
  bool ended_ = false;
};

}  // namespace

ByteSource source_of(std::string_view text) {
  return [text](char* buffer, size_t size) mutable {
    const size_t count = text.copy(buffer, size);
    text.remove_prefix(count);
    return count;
  };
}

ByteSource decoded(ByteSource source) { return Decoder(std::move(source)); }

std::string read_all(const ByteSource& source) {
  std::string bytes;
  while (append_chunk(bytes, source)) kFileLimit.check(bytes.size());
  return bytes;
}

char32_t take_character(std::string_view& text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  text.remove_prefix(1);
  if (lead < 0x80) return lead;
  const size_t more = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
  if (lead < 0xC2 || lead > 0xF4 || text.size() < more) return kReplacement;
  char32_t code = lead & (0x3FU >> more);
  for (const char byte : text.substr(0, more)) {
    if ((byte & 0xC0) != 0x80) return kReplacement;
    code = code << 6 | char32_t(byte & 0x3F);
  }
  const char32_t least = more == 3 ? 0x10000 : more == 2 ? 0x800 : 0x80;
  if (code < least || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000)) return kReplacement;
  text.remove_prefix(more);
  return code;
}

bool is_utf8(std::string_view text) {
  while (!text.empty()) {
    const size_t before = text.size();
    if (take_character(text) == kReplacement && before == text.size() + 1) return false;
  }
  return true;
}

void append_utf8(std::string& out, char32_t code) {
  if (code > 0x10FFFF || (code >= 0xD800 && code < 0xE000)) code = kReplacement;
  const int more = code >= 0x10000 ? 3 : code >= 0x800 ? 2 : code >= 0x80 ? 1 : 0;
  out += char(more == 0 ? code : (0xFF80U >> more) | code >> (6 * more));
  for (int i = more - 1; i >= 0; --i) out += char(0x80 | ((code >> (6 * i)) & 0x3F));
}

std::string printable(std::string_view text) {
  if (std::ranges::all_of(text, [](char c) { return c >= ' ' && c <= '~'; })) return std::string(text);
  std::string out;
  while (!text.empty()) {
    const char32_t code = take_character(text);
    append_utf8(out, code < ' ' || (code >= 0x7F && code < 0xA0) || code == 0xFFFE || code == 0xFFFF ? U' ' : code);
  }
  return out;
}

std::string from_code_page(std::string_view text, const std::string& code_page) {
  // Some code pages hold a character back to see whether an accent follows.
  std::string bytes = std::string(text) + "\n\n";
  const std::string out = Converter(code_page).convert(bytes);
  return out.substr(0, out.find_last_not_of('\n') + 1);
}

LineReader::LineReader(ByteSource source, const std::string& file)
    : source_(decoded(std::move(source))), origin_(Origin::of(file)) {}

bool LineReader::fill() {
  buffer_.erase(0, std::exchange(start_, 0));
  const size_t known = buffer_.size();
  const Origin next = origin_.at(origin_.line + 1);
  broken_ = true;
  kLineLimit.check(known, next);
  ended_ = ended_ || !next.blame([&] { return append_chunk(buffer_, source_); });
  if (buffer_.find('\0', known) != std::string::npos) origin_.at(0).fail("this is binary data, not text");
  broken_ = false;
  return !ended_;
}

bool LineReader::advance() {
  if (std::exchange(put_back_, false)) return true;
  line_ = {};
  if (std::exchange(after_return_, false) && (start_ < buffer_.size() || fill()) && buffer_[start_] == '\n') ++start_;
  size_t length = 0;
  do {
    std::string_view rest = std::string_view(buffer_).substr(start_ + length);
    length += take_while(rest, [](char c) { return c != '\n' && c != '\r'; }).size();
  } while (start_ + length == buffer_.size() && fill());
  if (start_ == buffer_.size()) return false;
  line_ = std::string_view(buffer_).substr(start_, length);
  start_ += length;
  if (start_ < buffer_.size()) after_return_ = buffer_[start_++] == '\r';
  ++origin_.line;
  return true;
}

}  // namespace snug
