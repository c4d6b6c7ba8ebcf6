#include "proof/line.h"

namespace snug::proof {
namespace {

constexpr size_t kLongestLine = 16 << 20;
constexpr size_t kChunk = 1 << 16;

}  // namespace

std::string_view Line::word() {
  const std::string_view found(rest_.begin(), std::ranges::find_if(rest_, is_blank));
  skip(found.size());
  return found;
}

size_t Line::choice(std::initializer_list<std::string_view> words) {
  const auto* found = std::ranges::find(words, word());
  require(found != words.end(), "a word is missing or misspelt");
  return static_cast<size_t>(found - words.begin());
}

bool Line::takes(std::string_view wanted) {
  Line after = *this;
  if (after.word() != wanted) return false;
  *this = after;
  return true;
}

Interval Line::range(double largest) {
  const Interval range{number(largest), number(largest)};
  require(range.low <= range.high, "a range runs backwards");
  return range;
}

bool LineReader::refill() {
  buffer_.erase(0, start_);
  start_ = 0;
  const size_t kept = buffer_.size();
  require(kept <= kLongestLine, "a line is longer than 16 MiB");
  buffer_.resize(kept + kChunk);
  buffer_.resize(kept + source_(buffer_.data() + kept, kChunk));
  return buffer_.size() > kept;
}

std::optional<std::string_view> LineReader::next() {
  while (true) {
    ++line_number_;
    size_t end = buffer_.find('\n', start_);
    while (end == std::string::npos) {
      const size_t searched = buffer_.size() - start_;
      if (!refill()) {
        if (searched == 0) return std::nullopt;
        buffer_ += '\n';
      }
      end = buffer_.find('\n', searched);
    }
    const std::string_view text(buffer_.data() + start_, end - start_);
    start_ = end + 1;
    if (!text.starts_with('#') && !Line(text).is_over()) return text;
  }
}

}  // namespace snug::proof
