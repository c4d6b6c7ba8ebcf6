#include "model/angle_set.h"

#include <algorithm>
#include <cmath>

namespace snug {
namespace {

// The same direction, as the number nearest to the range.
double turned_to(AngleRange range, double angle) {
  if (range.low <= angle && angle <= range.high) return angle;
  return angle - 360 * std::round((angle - range.middle()) / 360);
}

double nearest_in(AngleRange range, double angle) { return std::clamp(turned_to(range, angle), range.low, range.high); }

double apart(double a, double b) { return std::abs(std::remainder(a - b, 360.0)); }

}  // namespace

bool AngleSet::is_any() const {
  return std::ranges::any_of(ranges, [](AngleRange range) { return range.width() >= 360; });
}

bool AngleSet::is_listed() const {
  return std::ranges::all_of(ranges, [](AngleRange range) { return range.width() == 0; });
}

bool AngleSet::allows(double angle, double slack) const {
  // Adding a turn rounds, so the turned angle is held against the range, and never against the angle itself.
  return is_any() || std::ranges::any_of(ranges, [&](AngleRange range) {
           const double turned = turned_to(range, angle);
           return range.low - slack <= turned && turned <= range.high + slack;
         });
}

double AngleSet::nearest(double angle) const {
  double best = nearest_in(ranges[0], angle);
  for (const AngleRange range : ranges) {
    const double candidate = nearest_in(range, angle);
    if (apart(candidate, angle) < apart(best, angle)) best = candidate;
  }
  return best;
}

AngleSet AngleSet::merged() const {
  if (is_any()) return {};
  std::vector<AngleRange> sorted = ranges;
  for (AngleRange& range : sorted) {
    const double turns = 360 * std::floor((range.low + 90) / 360);
    range = {range.low - turns, range.high - turns};
  }
  std::ranges::sort(sorted, {}, &AngleRange::low);
  std::vector<AngleRange> joined;
  for (const AngleRange range : sorted) {
    if (joined.empty() || range.low > joined.back().high) joined.push_back(range);
    joined.back().high = std::max(joined.back().high, range.high);
  }
  while (joined.size() > 1 && joined.back().high >= joined.front().low + 360) {
    joined.back().high = std::max(joined.back().high, joined.front().high + 360);
    joined.erase(joined.begin());
  }
  const AngleSet result{joined};
  return result.is_any() ? AngleSet{} : result;
}

AngleSet AngleSet::clipped(AngleRange to) const {
  AngleSet result{{}};
  for (const AngleRange range : ranges) {
    const AngleRange common{std::max(range.low, to.low), std::min(range.high, to.high)};
    if (common.width() >= 0) result.ranges.push_back(common);
  }
  return result;
}

AngleSet AngleSet::widened(double degrees) const {
  AngleSet result = *this;
  for (AngleRange& range : result.ranges) range = {range.low - degrees, range.high + degrees};
  return result.merged();
}

}  // namespace snug
