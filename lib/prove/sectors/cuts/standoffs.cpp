#include "prove/sectors/cuts/standoffs.h"

#include "geometry/offset.h"
#include "geometry/range_intersection.h"
#include "geometry/simplify.h"

namespace snug {
namespace {

constexpr size_t kMostVertices = 4000;
constexpr double kMostBytes = 2e8;
constexpr int kTwistsPerBand = 8;
constexpr int kViewsPerBatch = 48;
static_assert(Standoffs::steps(0) % kViewsPerBatch == 0 && kViewsPerBatch >= kWrap,
              "the first batch holds all that wraps");
// So many steps of a turn for each scanline on one side of the pivot, which makes both lose about as much.
constexpr int kStepsPerScanline = 6;
// As shares of the longest reach. The ends of slices are rounded to single precision, by a hundredth of the shrinking.
constexpr double kShrinking = 2e-5;
constexpr double kDetail = 2e-4;

// Scanline 0 runs through the pivot. The others lie above and below it in turn.
size_t scanline_at(int height) { return static_cast<size_t>(height > 0 ? 2 * height - 1 : -2 * height); }

void find_crossings(const Region& region, double spacing, std::vector<std::vector<double>>& crossings) {
  for (std::vector<double>& line : crossings) line.clear();
  for_each_edge(region, [&](Point a, Point b) {
    if (a.y > b.y) std::swap(a, b);
    const double slope = (b.x - a.x) / (b.y - a.y);
    for (auto height = static_cast<int>(std::floor(a.y / spacing)); height * spacing < b.y; ++height) {
      const double y = height * spacing;
      if (y >= a.y) crossings[scanline_at(height)].push_back(a.x + (y - a.y) * slope);
    }
  });
}

// The stretch that holds the pivot if that is asked for, and otherwise the longest. Slivers are rounding's work.
std::pair<float, float> chosen_stretch(std::vector<double>& crossings, bool around_pivot, double sliver) {
  std::ranges::sort(crossings);
  std::pair<float, float> chosen{kFar, -kFar};
  double longest = sliver;
  for (size_t i = 0; i + 1 < crossings.size(); i += 2) {
    const double left = crossings[i];
    const double right = crossings[i + 1];
    if (right - left <= longest || (around_pivot && (left > 0 || right < 0))) continue;
    longest = right - left;
    chosen = {static_cast<float>(left), static_cast<float>(right)};
  }
  return chosen;
}

void wrap(float* line, int steps) { std::copy_n(line, kWrap, line + steps); }

}  // namespace

Standoffs::Standoffs(const DiscModel& model)
    : model_(model),
      forms_(2 * model.scene().problem().parts.size()),
      tables_(forms_.size() * forms_.size() * kLevels) {
  using enum InstructionSet;
  sweep_ = pick_kernel(sweep_standoffs<portable>, sweep_standoffs<avx2>, sweep_standoffs<avx512>);
  const Scene& scene = model.scene();
  for (const Body body : scene.each_body()) {
    for (const bool flip : {false, scene.part(body.copy()).may_flip}) {
      const Form& source = scene.form(body.copy(), flip);
      FormTables& tables = forms_[form(body, flip)];
      if (vertex_count(source.outline) <= kMostVertices) tables.shape = &source.outline;
      tables.reach = source.radius / model.unit() + model.gap(body) / 2;
      longest_reach_ = std::max(longest_reach_, tables.reach);
    }
  }

  const auto used = static_cast<double>(std::ranges::count_if(forms_, &FormTables::shape));
  const auto bytes = [&](int level) { return used * (used + 1) / 2 * sizeof(float) * steps(level) * steps(level); };
  while (finest_level_ > 0 && bytes(finest_level_) > kMostBytes) --finest_level_;
}

double Standoffs::shrinking() const { return kShrinking * longest_reach_ + model_.margin(); }

double Standoffs::spacing(int level) const { return longest_reach_ * kStepsPerScanline / steps(level); }

// What is sliced is the core of the part: the points that it covers however it turns within a step.
void Standoffs::prepare(FormTables& tables, int level, Sliced& sliced) const {
  const double detail = kDetail * longest_reach_;
  std::call_once(tables.body.made, [&] {
    const Region plain = simplified(scaled(*tables.shape, 1 / model_.unit()), detail, Approximation::inner);
    tables.body.value = offset(plain, model_.gap(kFirstCopy) / 2 - shrinking(), detail, Approximation::inner);
  });
  const int count = steps(level);
  const double step = 360.0 / count;
  sliced.core = range_intersection(tables.body.value, -1.001 * step, 1.001 * step, detail);
  sliced.scanlines = 2 * static_cast<int>(tables.reach / spacing(level) + 1) + 1;
  sliced.ends.resize(2 * static_cast<size_t>(sliced.scanlines) * (static_cast<size_t>(count) + kWrap));
  sliced.batches = std::vector<std::once_flag>(static_cast<size_t>(count / kViewsPerBatch));
}

void Standoffs::slice_batch(Sliced& sliced, int level, size_t batch) const {
  const int count = steps(level);
  const double step = 360.0 / count;
  const auto stride = static_cast<size_t>(count) + kWrap;
  std::vector<std::vector<double>> crossings(static_cast<size_t>(sliced.scanlines));
  const int first = static_cast<int>(batch) * kViewsPerBatch;
  for (int view = first; view < first + kViewsPerBatch; ++view) {
    find_crossings(rotated(sliced.core, -view * step), spacing(level), crossings);
    float* ends = sliced.ends.data() + view;
    for (size_t scanline = 0; scanline < crossings.size(); ++scanline, ends += 2 * stride)
      std::tie(ends[0], ends[stride]) = chosen_stretch(crossings[scanline], scanline == 0, shrinking());
  }
  if (batch > 0) return;
  for (size_t at = 0; at < sliced.ends.size(); at += stride) wrap(sliced.ends.data() + at, count);
}

Slices Standoffs::slices(size_t form, int level) {
  Lazy<Sliced>& lazy = forms_[form].sliced[level];
  Sliced& sliced = lazy.value;
  std::call_once(lazy.made, [&] { prepare(forms_[form], level, sliced); });
  const auto make = [&](size_t batch) {
    std::call_once(sliced.batches[batch], [&] { slice_batch(sliced, level, batch); });
  };
  for (size_t batch = sliced.next_batch++; batch < sliced.batches.size(); batch = sliced.next_batch++) make(batch);
  // This waits for the batches that other threads took.
  for (size_t batch = 0; batch < sliced.batches.size(); ++batch) make(batch);
  return {sliced.ends.data(), sliced.scanlines};
}

const float* Standoffs::line(size_t first_form, size_t second_form, int level, int twist) {
  const int count = steps(level);
  const auto stride = static_cast<size_t>(count) + kWrap;
  Lazy<Bands>& table = tables_[(first_form * forms_.size() + second_form) * kLevels + static_cast<size_t>(level)];
  std::call_once(table.made, [&] { table.value = Bands(static_cast<size_t>(count / kTwistsPerBand)); });
  Lazy<AlignedVector<float>>& band = table.value[static_cast<size_t>(twist / kTwistsPerBand)];
  const int row = twist % kTwistsPerBand;
  std::call_once(band.made, [&] {
    band.value.resize(kTwistsPerBand * stride);
    sweep_(slices(first_form, level), slices(second_form, level), count, twist - row, kTwistsPerBand,
           band.value.data());
    for (size_t at = 0; at < band.value.size(); at += stride) wrap(band.value.data() + at, count);
  });
  return band.value.data() + static_cast<size_t>(row) * stride;
}

}  // namespace snug
