#include "proof/standoffs.h"

namespace snug::proof {
namespace {

constexpr size_t kMostScanlines = 512;
constexpr size_t kMostStretches = 8'000'000;
constexpr size_t kMostLines = 40'000;
constexpr size_t kMostPlaces = 1 << 20;
constexpr int kFarthestEnd = 1 << 20;

int read_end(Line& line) {
  const double end = line.number(kFarthestEnd);
  require(end == std::floor(end), "a slice does not end at a whole grain");
  return int(end);
}

// The fewest whole steps that span a dial's range, each with the dial's factors times its unit vector.
struct Ticks {
  size_t first = 0;  // Less than a turn.
  std::vector<double> values;

  // A whole number of steps is an exact double, so the comparisons round nothing.
  Ticks(const Dial& dial, size_t steps) {
    const double step = 360 / double(steps);
    double tick = std::floor(dial.angles.low / step);
    if (tick * step > dial.angles.low) --tick;
    first = size_t(tick + 1024 * double(steps)) % steps;
    for (; values.size() <= steps; ++tick) {
      values.push_back(dot(dial.factors, heading(tick * step)).low);
      if (tick * step >= dial.angles.high) break;
    }
  }
};

}  // namespace

void Standoffs::charge(size_t stretches) {
  stretches_ += stretches;
  require(stretches_ <= kMostStretches, "there are more than 8,000,000 slices");
}

void Standoffs::take_slices(Line& line) {
  const size_t index = question_.bodies()[line.whole_below(question_.bodies().size())].first_twin;
  const Body& body = question_.bodies()[index];
  const size_t flip = line.whole_below(2);
  const size_t level = line.whole_below(kLevels);
  const double grain = line.number();
  require(grain >= 1 / kLargestNumber && (grain_ == 0 || grain == grain_), "the grain is not that of the other slices");
  grain_ = grain;
  require(body.role == Body::Role::free, "only a free body has slices");
  Outline outline = outline_of(*body.region, body.pivot);
  for (std::vector<Vector>& ring : outline) {
    if (flip == 1) std::ranges::transform(ring, ring.begin(), [](const Vector& vertex) { return mirrored(vertex); });
  }

  const size_t steps = kSteps << level;
  std::vector<Stretch> stretches(line.whole_below(kMostScanlines + 1));
  charge(steps * stretches.size());
  Slices slices(steps * stretches.size());
  for (size_t view = 0; view < steps; ++view) {
    for (size_t scanline = 0; scanline < stretches.size(); ++scanline) {
      const Stretch stretch{read_end(line), read_end(line)};
      stretches[scanline] = stretch;
      slices[scanline * steps + view] =
          stretch.left <= stretch.right ? stretch : Stretch{4 * kFarthestEnd, -4 * kFarthestEnd};
    }
    check_view(outline, level, view, grain, question_.margin(), stretches);
  }
  // If there are some already, those are as true.
  slices_.try_emplace({index, flip, level}, std::move(slices));
}

const Standoffs::Slices& Standoffs::slices_of(const Dial& dial, size_t level) const {
  const auto found = slices_.find({question_.bodies()[dial.body].first_twin, dial.flip, level});
  require(found != slices_.end(), "the body has no slices at this level");
  return found->second;
}

const Mould& Standoffs::mould_of(const Dial& dial, size_t level) {
  const size_t index = question_.bodies()[dial.body].first_twin;
  const Body& body = question_.bodies()[index];
  require(body.role == Body::Role::free, "only a free body has a mould");
  const auto core = body.cores.empty() ? std::span<const Corner>() : body.cores[0];
  const auto [found, is_new] = moulds_.try_emplace({index, dial.flip, level}, core, dial.flip == 1, kSteps << level);
  if (is_new) charge(core.size() * (kSteps << level));
  return found->second;
}

// On one scanline the bodies are within the gap at each distance between `near` and `far`. So if the distances that are
// known to clash reach past `near`, they reach to `far`.
const std::vector<int>& Standoffs::line_of(const Slices& first, const Slices& second, size_t steps, size_t twist) {
  std::vector<int>& line = lines_[{&first, &second, twist}];
  if (!line.empty()) return line;
  line.resize(steps);
  const auto gap = int(std::clamp<double>(below(question_.problem().gap.parts / grain_), 0, kFarthestEnd));
  for (size_t row = 0; row < std::min(first.size(), second.size()); row += steps) {
    for (size_t view = 0; view < steps; ++view) {
      const Stretch a = first[row + view];
      const Stretch b = second[row + (view < twist ? view + steps : view) - twist];
      const int near = a.left - b.right - gap;
      const int far = a.right - b.left + gap;
      line[view] = std::max(line[view], near < line[view] ? far : 0);
    }
  }
  return line;
}

double Standoffs::least(size_t level, const Dial& first, const Dial& second, const Dial& bearing) {
  const Slices& first_slices = slices_of(first, level);
  const Slices& second_slices = slices_of(second, level);
  const size_t steps = kSteps << level;
  const auto line_at = [&](size_t twist) { return line_of(first_slices, second_slices, steps, twist).data(); };
  return least_on_grid(steps, grain_, line_at, first, second, bearing);
}

double Standoffs::least_of_convex(size_t level, const Dial& first, const Dial& second, const Dial& bearing) {
  const Mould& first_mould = mould_of(first, level);
  const Mould& second_mould = mould_of(second, level);
  const auto line_at = [&](size_t twist) {
    std::vector<int>& line = lines_[{&first_mould, &second_mould, twist}];
    if (line.empty()) line = first_mould.standoffs(second_mould, twist);
    return line.data();
  };
  const double found = least_on_grid(kSteps << level, first_mould.grain(second_mould), line_at, first, second, bearing);
  return (found - length(bearing.factors) * first_mould.mean_error(second_mould)).low;
}

double Standoffs::least_on_grid(size_t steps, double grain, const LineAt& line_at, const Dial& first,
                                const Dial& second, const Dial& bearing) {
  const Ticks firsts(first, steps);
  const Ticks seconds(second, steps);
  Ticks weights(bearing, steps);
  require(std::ranges::min(weights.values) > 0, "the push is not within a right angle of each bearing");
  require(firsts.values.size() * seconds.values.size() * weights.values.size() <= kMostPlaces,
          "the ranges span more than 2^20 places");
  for (double& weight : weights.values) weight *= grain;
  if (lines_.size() > kMostLines) lines_.clear();

  // By the second's tick less the first's.
  std::vector<const int*> lines;
  for (size_t i = 1; i < firsts.values.size() + seconds.values.size(); ++i) {
    const size_t twist = (3 * steps + seconds.first + i - firsts.first - firsts.values.size()) % steps;
    lines.push_back(line_at(twist));
  }
  std::vector<double> lowest(weights.values.size(), kInfinity);
  for (size_t i = 0; i < firsts.values.size(); ++i) {
    const size_t start = (2 * steps + weights.first - firsts.first - i) % steps;
    for (size_t j = 0; j < seconds.values.size(); ++j) {
      const int* line = lines[j + firsts.values.size() - 1 - i];
      const double rest = firsts.values[i] + seconds.values[j];
      for (size_t k = 0, view = start; k < lowest.size(); ++k, view = view + 1 == steps ? 0 : view + 1)
        lowest[k] = std::min(lowest[k], line[view] * weights.values[k] + rest);
    }
  }
  // Each value took four roundings, of numbers no larger than itself and the levers together.
  const double found = std::ranges::min(lowest);
  const Interval levers = length(first.factors) + length(second.factors);
  const Interval radians = Interval(6.2832) / double(steps);
  return (found - 0x1p-49 * (std::abs(found) + levers) - levers * radians * radians / 8).low;
}

}  // namespace snug::proof
