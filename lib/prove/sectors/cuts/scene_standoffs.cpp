#include "prove/sectors/cuts/scene_standoffs.h"

#include <optional>
#include <utility>

#include "geometry/offset.h"
#include "geometry/range_intersection.h"
#include "geometry/simplify.h"

namespace snug {
namespace {

constexpr size_t kMostVertices = 4000;
constexpr int kCoarseLevels = 2;
constexpr int kViewsPerBatch = 24;
static_assert(Standoffs::steps(0) / 2 % kViewsPerBatch == 0);
// So many steps of a turn for each scanline on one side of the pivot, which makes both lose about as much.
constexpr int kStepsPerScanline = 6;
// As shares of the longest reach. The shrinking is far more than rounding can add.
constexpr double kShrinking = 2e-5;
constexpr double kDetail = 2e-4;

// Where the edges of a turned region cross each scanline, from the lowest up.
class Crossings {
 public:
  Crossings(const Region& region, int highest, double spacing)
      : region_(region),
        highest_(highest),
        spacing_(spacing),
        counts_(static_cast<size_t>(2 * highest + 1)),
        places_(counts_.size()) {}

  void find(Point turn) {
    std::ranges::fill(counts_, 0);
    const auto seen = [&](Point point) {
      const Point turned = rotated(point, turn);
      return Point{turned.x, turned.y / spacing_ + highest_ + 1};
    };
    for (const Ring& ring : region_.rings) {
      Point from = seen(ring.back());
      for (const Point vertex : ring) {
        const Point to = seen(vertex);
        add_edge(std::exchange(from, to), to);
      }
    }
  }

  // The stretch that holds the pivot on its own scanline, and otherwise the longest. Slivers are rounding's work.
  std::optional<std::pair<double, double>> stretch(int height, double sliver) {
    const int from_lowest = height + highest_;
    const auto line = static_cast<size_t>(from_lowest);
    const auto at = [&](size_t i) -> double& { return places_[i * counts_.size() + line]; };
    for (size_t sorted = 1; sorted < counts_[line]; ++sorted) {
      for (size_t i = sorted; i > 0 && at(i) < at(i - 1); --i) std::swap(at(i), at(i - 1));
    }
    std::optional<std::pair<double, double>> chosen;
    for (size_t i = 1; i < counts_[line]; i += 2) {
      if (at(i) - at(i - 1) <= sliver || (height == 0 && (at(i - 1) > 0 || at(i) < 0))) continue;
      sliver = at(i) - at(i - 1);
      chosen = {at(i - 1), at(i)};
    }
    return chosen;
  }

 private:
  // Line i lies at y = i + 1, and no y is negative.
  void add_edge(Point a, Point b) {
    const auto first = static_cast<size_t>(static_cast<int>(std::min(a.y, b.y)));
    const auto end = std::min(static_cast<size_t>(static_cast<int>(std::max(a.y, b.y))), counts_.size());
    if (first >= end) return;
    const double slope = (b.x - a.x) / (b.y - a.y);
    for (size_t line = first; line < end; ++line) {
      const size_t at = counts_[line]++ * counts_.size() + line;
      if (at >= places_.size()) places_.resize(2 * places_.size());
      places_[at] = a.x + (static_cast<int>(line + 1) - a.y) * slope;
    }
  }

  const Region& region_;
  int highest_;
  double spacing_;
  std::vector<size_t> counts_;
  std::vector<double> places_;  // The first of each line, then the second, and so on.
};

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

void SceneStandoffs::make_coarse_tables() {
  for (const Body second : model_.scene().each_body()) {
    for (const Body first : bodies_between(kFirstCopy, second)) {
      if (!covers(first) || !covers(second) || are_convex(form(first, false), form(second, false))) continue;
      for (int level = 0; level < std::min(kCoarseLevels, finest_level() + 1); ++level) {
        for (int twist = 0; twist < steps(level); twist += kTwistsPerBand)
          line(form(first, false), form(second, false), level, twist);
      }
    }
  }
}

double SceneStandoffs::shrinking() const { return kShrinking * longest_reach() + model_.margin(); }

double SceneStandoffs::spacing(int level) const { return longest_reach() * kStepsPerScanline / steps(level); }

// With half the gap, less the shrinking.
const Region& SceneStandoffs::body(size_t form) {
  FormTables& tables = forms_[form];
  tables.body.made.run([&] {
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
  sliced.core =
      scaled(range_intersection(body(form), -1.001 * step, 1.001 * step, kDetail * longest_reach()), 1 / grain());
  sliced.ends = {level, 2 * static_cast<int>(reach(form) / spacing(level) + 1) + 1};
  sliced.batches = std::vector<Once>(static_cast<size_t>(count / 2 / kViewsPerBatch));
}

// Half a turn later, each slice is the same from the other side.
void SceneStandoffs::slice_batch(Sliced& sliced, int level, size_t batch) const {
  const int count = steps(level);
  const int highest = sliced.ends.slices().scanlines / 2;
  const double sliver = shrinking() / grain();
  Crossings crossings(sliced.core, highest, spacing(level) / grain());
  const int first = static_cast<int>(batch) * kViewsPerBatch;
  for (int view = first; view < first + kViewsPerBatch; ++view) {
    crossings.find(direction(-360.0 * view / count));
    for (int height = -highest; height <= highest; ++height) {
      const auto stretch = crossings.stretch(height, sliver);
      if (!stretch) continue;
      sliced.ends.set(view, scanline_at(height), stretch->first, stretch->second);
      sliced.ends.set(view + count / 2, scanline_at(-height), -stretch->second, -stretch->first);
    }
  }
}

void SceneStandoffs::fill(size_t first_form, size_t second_form, int level, int first_twist, Entry* lines) {
  if (!are_convex(first_form, second_form)) return Standoffs::fill(first_form, second_form, level, first_twist, lines);
  forms_[first_form].convex->fill(*forms_[second_form].convex, level, first_twist, entry_unit(), lines);
}

double SceneStandoffs::mean_error(size_t first_form, size_t second_form, int level) const {
  return are_convex(first_form, second_form) ? forms_[first_form].convex->mean_error(*forms_[second_form].convex, level)
                                             : 0;
}

Slices SceneStandoffs::slices(size_t form, int level) {
  Lazy<Sliced>& lazy = forms_[form].sliced[level];
  Sliced& sliced = lazy.value;
  lazy.made.run([&] { prepare(form, level, sliced); });
  const auto make = [&](size_t batch) { sliced.batches[batch].run([&] { slice_batch(sliced, level, batch); }); };
  for (size_t batch = sliced.next_batch++; batch < sliced.batches.size(); batch = sliced.next_batch++) make(batch);
  // This waits for the batches that other threads took.
  for (size_t batch = 0; batch < sliced.batches.size(); ++batch) make(batch);
  return sliced.ends.slices();
}

}  // namespace snug
