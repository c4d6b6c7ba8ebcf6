#include "prove/sectors/cuts/scene_standoffs.h"

#include "geometry/offset.h"
#include "geometry/range_intersection.h"
#include "geometry/simplify.h"

namespace snug {
namespace {

constexpr size_t kMostVertices = 4000;
constexpr int kViewsPerBatch = 48;
static_assert(Standoffs::steps(0) % kViewsPerBatch == 0 && kViewsPerBatch >= kWrap,
              "the first batch holds all that wraps");
// So many steps of a turn for each scanline on one side of the pivot, which makes both lose about as much.
constexpr int kStepsPerScanline = 6;
// As shares of the longest reach. The ends of slices are rounded to single precision, by a hundredth of the shrinking.
constexpr double kShrinking = 2e-5;
constexpr double kDetail = 2e-4;

void find_crossings(const Region& region, double spacing, std::vector<std::vector<double>>& crossings) {
  for (std::vector<double>& line : crossings) line.clear();
  for_each_edge(region, [&](Point a, Point b) {
    if (a.y > b.y) std::swap(a, b);
    const double slope = (b.x - a.x) / (b.y - a.y);
    for (auto height = static_cast<int>(std::floor(a.y / spacing)); height * spacing < b.y; ++height) {
      const double y = height * spacing;
      if (y >= a.y) crossings[Standoffs::scanline_at(height)].push_back(a.x + (y - a.y) * slope);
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

std::vector<double> reaches_of(const DiscModel& model) {
  const Scene& scene = model.scene();
  std::vector<double> reaches(2 * scene.problem().parts.size());
  for (const Copy copy : scene.first_copies()) {
    const Form& form = scene.form(copy);
    if (vertex_count(form.outline) > kMostVertices) continue;
    std::fill_n(&reaches[2 * scene.part_of(copy)], scene.part(copy).may_flip ? 2 : 1,
                form.radius / model.unit() + model.gap(Body::of(copy)) / 2);
  }
  return reaches;
}

}  // namespace

SceneStandoffs::SceneStandoffs(const DiscModel& model)
    : Standoffs(reaches_of(model), kLevels - 1), model_(model), forms_(2 * model.scene().problem().parts.size()) {
  const Scene& scene = model.scene();
  for (const Copy copy : scene.first_copies()) {
    for (const bool flip : {false, scene.part(copy).may_flip}) {
      const size_t index = form(Body::of(copy), flip);
      forms_[index].shape = &scene.form(copy, flip).outline;
      if (reach(index) > 0 && scene.form(copy, flip).tiles.size() == 1 && !body(index).empty())
        forms_[index].convex = ConvexOutline::of(body(index).rings[0]);
    }
  }
}

double SceneStandoffs::shrinking() const { return kShrinking * longest_reach() + model_.margin(); }

double SceneStandoffs::spacing(int level) const { return longest_reach() * kStepsPerScanline / steps(level); }

// With half the gap, less the shrinking.
const Region& SceneStandoffs::body(size_t form) {
  FormTables& tables = forms_[form];
  std::call_once(tables.body.made, [&] {
    const double detail = kDetail * longest_reach();
    const Region plain = simplified(scaled(*tables.shape, 1 / model_.unit()), detail, Approximation::inner);
    tables.body.value = offset(plain, model_.gap(kFirstCopy) / 2 - shrinking(), detail, Approximation::inner);
  });
  return tables.body.value;
}

// What is sliced is the core of the part: the points that it covers however it turns within a step.
void SceneStandoffs::prepare(size_t form, int level, Sliced& sliced) {
  const int count = steps(level);
  const double step = 360.0 / count;
  sliced.core = range_intersection(body(form), -1.001 * step, 1.001 * step, kDetail * longest_reach());
  sliced.scanlines = 2 * static_cast<int>(reach(form) / spacing(level) + 1) + 1;
  sliced.ends.resize(2 * static_cast<size_t>(sliced.scanlines) * (static_cast<size_t>(count) + kWrap));
  sliced.batches = std::vector<std::once_flag>(static_cast<size_t>(count / kViewsPerBatch));
}

void SceneStandoffs::slice_batch(Sliced& sliced, int level, size_t batch) const {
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
  if (batch == 0) wrap(sliced.ends, count);
}

void SceneStandoffs::fill(size_t first_form, size_t second_form, int level, int first_twist, int rows, float* lines) {
  if (!are_convex(first_form, second_form))
    return Standoffs::fill(first_form, second_form, level, first_twist, rows, lines);
  forms_[first_form].convex->fill(*forms_[second_form].convex, level, first_twist, rows, lines);
}

double SceneStandoffs::mean_error(size_t first_form, size_t second_form, int level) const {
  return are_convex(first_form, second_form) ? forms_[first_form].convex->mean_error(*forms_[second_form].convex, level)
                                             : 0;
}

Slices SceneStandoffs::slices(size_t form, int level) {
  Lazy<Sliced>& lazy = forms_[form].sliced[level];
  Sliced& sliced = lazy.value;
  std::call_once(lazy.made, [&] { prepare(form, level, sliced); });
  const auto make = [&](size_t batch) {
    std::call_once(sliced.batches[batch], [&] { slice_batch(sliced, level, batch); });
  };
  for (size_t batch = sliced.next_batch++; batch < sliced.batches.size(); batch = sliced.next_batch++) make(batch);
  // This waits for the batches that other threads took.
  for (size_t batch = 0; batch < sliced.batches.size(); ++batch) make(batch);
  return {sliced.ends.data(), sliced.scanlines};
}

}  // namespace snug
