#include "prove/sectors/cuts/standoffs.h"

#include <algorithm>

namespace snug {
namespace {

constexpr double kMostBytes = 2e8;
constexpr int kTwistsPerBand = 8;

}  // namespace

Standoffs::Standoffs(std::vector<double> reaches, int finest_level)
    : reaches_(std::move(reaches)), tables_(reaches_.size() * reaches_.size() * kLevels), finest_level_(finest_level) {
  using enum InstructionSet;
  sweep_ = pick_kernel(sweep_standoffs<portable>, sweep_standoffs<avx2>, sweep_standoffs<avx512>);
  for (const double reach : reaches_) longest_reach_ = std::max(longest_reach_, reach);
  const auto used = static_cast<double>(std::ranges::count_if(reaches_, [](double reach) { return reach > 0; }));
  const auto bytes = [&](int level) { return used * (used + 1) / 2 * sizeof(float) * steps(level) * steps(level); };
  while (finest_level_ > 0 && bytes(finest_level_) > kMostBytes) --finest_level_;
}

void Standoffs::wrap(AlignedVector<float>& lines, int steps) {
  for (auto line = lines.begin(); line != lines.end(); line += steps + kWrap) std::copy_n(line, kWrap, line + steps);
}

void Standoffs::fill(size_t first_form, size_t second_form, int level, int first_twist, int rows, float* lines) {
  sweep_(slices(first_form, level), slices(second_form, level), steps(level), first_twist, rows, lines);
}

const float* Standoffs::line(size_t first_form, size_t second_form, int level, int twist) {
  const int count = steps(level);
  const auto stride = static_cast<size_t>(count) + kWrap;
  Lazy<Bands>& table = tables_[(first_form * reaches_.size() + second_form) * kLevels + static_cast<size_t>(level)];
  std::call_once(table.made, [&] { table.value = Bands(static_cast<size_t>(count / kTwistsPerBand)); });
  Lazy<AlignedVector<float>>& band = table.value[static_cast<size_t>(twist / kTwistsPerBand)];
  const int row = twist % kTwistsPerBand;
  std::call_once(band.made, [&] {
    band.value.resize(kTwistsPerBand * stride);
    fill(first_form, second_form, level, twist - row, kTwistsPerBand, band.value.data());
    wrap(band.value, count);
  });
  return band.value.data() + static_cast<size_t>(row) * stride;
}

void Standoffs::lines(size_t first_form, size_t second_form, int level, int twist, std::span<const float*> found) {
  for (size_t i = 0; i < found.size(); ++i, ++twist) {
    found[i] = i > 0 && twist % kTwistsPerBand != 0 ? found[i - 1] + steps(level) + kWrap
                                                    : line(first_form, second_form, level, twist % steps(level));
  }
}

}  // namespace snug
