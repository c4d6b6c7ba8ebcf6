#include "prove/sectors/cuts/standoffs.h"

#include <algorithm>
#include <array>

namespace snug {
namespace {

constexpr double kMostBytes = 2e8;

std::vector<End> empty_slices(size_t scanlines, size_t stride) {
  std::vector<End> ends;
  ends.reserve(2 * scanlines * stride);
  for (size_t line = 0; line < 2 * scanlines; ++line)
    ends.insert(ends.end(), stride, static_cast<End>(line % 2 == 0 ? kFarthestEnd : -kFarthestEnd));
  return ends;
}

std::vector<End> spans_of(Slices slices, size_t stride) {
  const auto scanlines = static_cast<size_t>(slices.scanlines);
  std::vector<End> spans = empty_slices(2 * (scanlines / kScanlinesPerGroup + 1), stride);
  for (size_t scanline = 0; scanline < scanlines; ++scanline) {
    const End* from = slices.ends + 2 * scanline * stride;
    End* to = &spans[2 * (2 * (scanline / kScanlinesPerGroup) + scanline % 2) * stride];
    // In blocks, which compilers turn into vector code.
    for (size_t at = 0; at < stride; at += kWrap) {
      std::array<End, kWrap> lefts;
      std::array<End, kWrap> rights;
      for (size_t i = 0; i < kWrap; ++i) lefts[i] = std::min(to[at + i], from[at + i]);
      for (size_t i = 0; i < kWrap; ++i) rights[i] = std::max(to[stride + at + i], from[stride + at + i]);
      std::ranges::copy(lefts, to + at);
      std::ranges::copy(rights, to + stride + at);
    }
  }
  return spans;
}

}  // namespace

Standoffs::Standoffs(std::vector<double> reaches, int finest_level)
    : reaches_(std::move(reaches)),
      tables_(reaches_.size() * reaches_.size() * kLevels),
      spans_(reaches_.size() * kLevels),
      finest_level_(finest_level) {
  using enum InstructionSet;
  sweep_ = pick_kernel(sweep_standoffs<portable>, sweep_standoffs<avx2>, sweep_standoffs<avx512>);
  for (const double reach : reaches_) longest_reach_ = std::max(longest_reach_, reach);
  const auto used = static_cast<double>(std::ranges::count_if(reaches_, [](double reach) { return reach > 0; }));
  const auto bytes = [&](int level) { return used * (used + 1) / 2 * sizeof(Entry) * steps(level) * steps(level); };
  while (finest_level_ > 0 && bytes(finest_level_) > kMostBytes) --finest_level_;
}

Standoffs::SliceArray::SliceArray(int level, int scanlines)
    : steps_(static_cast<size_t>(steps(level))),
      scanlines_(scanlines),
      ends_(empty_slices(static_cast<size_t>(scanlines), steps_ + kWrap)) {}

void Standoffs::SliceArray::set(int view, size_t scanline, double left, double right) {
  // Cutting off decimals rounds down what is positive.
  const auto rounded_down = [](double end) { return static_cast<int>(end + 4 * kFarthestEnd) - 4 * kFarthestEnd; };
  const int first = std::max(-rounded_down(-left), -kFarthestEnd);
  const int last = std::min<int>(rounded_down(right), kFarthestEnd);
  if (first > last) return;
  End* lefts = &ends_[2 * scanline * (steps_ + kWrap)];
  for (auto at = static_cast<size_t>(view); at < steps_ + kWrap; at += steps_) {
    lefts[at] = static_cast<End>(first);
    lefts[steps_ + kWrap + at] = static_cast<End>(last);
  }
}

Slices Standoffs::slices_with_spans(size_t form, int level) {
  Slices made = slices(form, level);
  Lazy<std::vector<End>>& spans = spans_[form * kLevels + static_cast<size_t>(level)];
  spans.made.run([&] { spans.value = spans_of(made, static_cast<size_t>(steps(level)) + kWrap); });
  made.spans = spans.value.data();
  return made;
}

void Standoffs::fill(size_t first_form, size_t second_form, int level, int first_twist, Entry* lines) {
  sweep_(slices_with_spans(first_form, level), slices_with_spans(second_form, level), steps(level), first_twist, lines);
}

const Entry* Standoffs::line(size_t first_form, size_t second_form, int level, int twist) {
  const int count = steps(level);
  const auto stride = static_cast<size_t>(count) + kWrap;
  Lazy<Bands>& table = tables_[(first_form * reaches_.size() + second_form) * kLevels + static_cast<size_t>(level)];
  table.made.run([&] { table.value = Bands(static_cast<size_t>(count / kTwistsPerBand)); });
  Lazy<Entry*>& band = table.value[static_cast<size_t>(twist / kTwistsPerBand)];
  const int row = twist % kTwistsPerBand;
  band.made.run([&] {
    band.value = memory_.take(kTwistsPerBand * stride);
    fill(first_form, second_form, level, twist - row, band.value);
    for (Entry* line = band.value; line != band.value + kTwistsPerBand * stride; line += stride)
      std::copy_n(line, kWrap, line + count);
  });
  return band.value + static_cast<size_t>(row) * stride;
}

void Standoffs::lines(size_t first_form, size_t second_form, int level, int twist, std::span<const Entry*> found) {
  for (size_t i = 0; i < found.size(); ++i, ++twist) {
    found[i] = i > 0 && twist % kTwistsPerBand != 0 ? found[i - 1] + steps(level) + kWrap
                                                    : line(first_form, second_form, level, twist % steps(level));
  }
}

}  // namespace snug
