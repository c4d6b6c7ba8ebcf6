#include "prove/sectors/outlooks.h"

namespace snug {
namespace {

constexpr double kWidestTilt = 45;  // Degrees, from end to end.
constexpr size_t kMostTilts = 8;
constexpr int kLevel = 1;
constexpr int kSteps = Standoffs::steps(kLevel);
// One more first cone must save this share of the outlook's area.
constexpr double kPriceOfCone = 0.08;
// A later split leaves each side at least this share of the cone.
constexpr double kLeastSide = 0.2;
// In steps. The narrowest are halved.
constexpr int kWidestCone = kSteps / 3;
constexpr int kNarrowestCone = 4;

// A stance is a body's number, its flip, and its angle in steps.
constexpr unsigned kAngleBits = 10;
constexpr unsigned kStanceBits = 28;

// For the cones from `from` to each of the next `count` steps in the direction `by`: the area of the outlook that lies
// within the convex hull of the room outside.
std::vector<double> losses_from(const std::vector<Point>& corners, int from, int count, int by) {
  std::vector<double> losses{0};
  std::vector<Point> hull{corners[static_cast<size_t>(from % kSteps)]};
  for (int step = 1; step <= count; ++step) {
    const Point next = corners[static_cast<size_t>((from + by * step) % kSteps)];
    double loss = losses.back();
    for (; hull.size() > 1; hull.pop_back()) {
      const double bulge = by * cross(hull.back() - hull[hull.size() - 2], next - hull.back()) / 2;
      if (bulge < 0) break;
      loss += bulge;
    }
    hull.push_back(next);
    losses.push_back(loss);
  }
  return losses;
}

// The ends of the cones, once round from the farthest corner, that cost least.
std::vector<int> cheapest_ends(const std::vector<Point>& corners) {
  const auto start =
      static_cast<int>(std::ranges::max_element(corners, {}, [](Point at) { return dot(at, at); }) - corners.begin());
  const double price = kPriceOfCone * area(Region{{corners}});
  // For each step from the start: the least cost of cones up to it, and where the last of them begins.
  std::vector<std::pair<double, int>> best(kSteps + 1, {kInfinity, 0});
  best[0].first = 0;
  for (int from = 0; from < kSteps; ++from) {
    const std::vector<double> losses = losses_from(corners, start + from, std::min(kWidestCone, kSteps - from), 1);
    const auto at = static_cast<size_t>(from);
    for (size_t width = 1; width < losses.size(); ++width)
      best[at + width] = std::min(best[at + width], {best[at].first + price + losses[width], from});
  }
  std::vector<int> ends{start + kSteps};
  while (ends.back() > start) ends.push_back(start + best[static_cast<size_t>(ends.back() - start)].second);
  std::ranges::reverse(ends);
  return ends;
}

void add_cone(const Condition& whole, int low, int high, std::vector<Condition>& cases) {
  const int back = low / kSteps * kSteps;
  cases.emplace_back(whole).set_range({360.0 * (low - back) / kSteps, 360.0 * (high - back) / kSteps});
}

}  // namespace

Outlooks::Outlooks(SectorModel& model) : standoffs_(model.standoffs), tilts_(model.discs.bodies()) {
  const Scene& scene = model.discs.scene();
  for (const Body body : scene.each_body()) {
    const AngleSet angles = scene.part(body.copy()).angles.merged();
    const auto is_narrow = [](AngleRange range) { return range.width() <= kWidestTilt; };
    if (!standoffs_.covers(body) || standoffs_.finest_level() < kLevel || angles.ranges.size() > kMostTilts ||
        !std::ranges::all_of(angles.ranges, is_narrow))
      continue;
    tilts_[body] = angles.ranges;
    any_ = any_ || !angles.is_listed();
  }
}

std::uint64_t Outlooks::stance_of(const Conditions& conditions, Body body) const {
  const AngleRange turn = conditions.turn(body).range;
  for (const AngleRange tilt : tilts_[body]) {
    const double off = turn.middle() - tilt.middle();
    if (2 * std::abs(off - 360 * std::round(off / 360)) + turn.width() > tilt.width() + 1e-6) continue;
    const auto step = static_cast<std::uint64_t>(std::lround(tilt.middle() * kSteps / 360) % kSteps + kSteps) % kSteps;
    return (2 * body.number() + (conditions.flip(body).flipped ? 1 : 0)) << kAngleBits | step;
  }
  return 0;
}

std::uint64_t Outlooks::name_of(const Conditions& conditions, const Condition& bearing) const {
  const std::uint64_t first = stance_of(conditions, bearing.first);
  const std::uint64_t second = first == 0 ? 0 : stance_of(conditions, bearing.second);
  return second == 0 ? 0 : first << kStanceBits | second;
}

const Outlooks::Outlook& Outlooks::outlook_of(const Condition& bearing) {
  const auto [found, is_new] = known_.try_emplace(bearing.outlook);
  Outlook& outlook = found->second;
  if (!is_new) return outlook;
  const std::uint64_t stances[] = {bearing.outlook >> kStanceBits, bearing.outlook};
  const auto form = [&](Body body, std::uint64_t stance) {
    return standoffs_.form(body, (stance >> kAngleBits) % 2 == 1);
  };
  const auto angle = [](std::uint64_t stance) { return static_cast<int>(stance % (1U << kAngleBits)); };
  const Entry* line = standoffs_.line(form(bearing.first, stances[0]), form(bearing.second, stances[1]), kLevel,
                                      (angle(stances[1]) - angle(stances[0]) + kSteps) % kSteps);
  for (int step = 0; step < kSteps; ++step) {
    const double standoff = standoffs_.entry_unit() * line[(step - angle(stances[0]) + kSteps) % kSteps];
    outlook.corners.push_back(std::max(standoff, bearing.radius) * direction(360.0 * step / kSteps));
  }
  outlook.first_ends = cheapest_ends(outlook.corners);
  return outlook;
}

void Outlooks::split(const Condition& bearing, std::vector<Condition>& cases) {
  const Outlook& outlook = outlook_of(bearing);
  cases.clear();
  if (!bearing.has_cone) {
    for (size_t end = 1; end < outlook.first_ends.size(); ++end)
      add_cone(bearing, outlook.first_ends[end - 1], outlook.first_ends[end], cases);
    return;
  }
  const auto low = static_cast<int>(std::lround(bearing.range.low * kSteps / 360));
  const auto width = static_cast<int>(std::lround(bearing.range.width() * kSteps / 360));
  if (width <= kNarrowestCone) return split_bearing(bearing, false, cases);
  const std::vector<double> below = losses_from(outlook.corners, low, width, 1);
  const std::vector<double> above = losses_from(outlook.corners, low + width, width, -1);
  const int margin = std::max(1, static_cast<int>(kLeastSide * width));
  // Of equals, the nearest to the middle.
  std::tuple<double, int, int> best{kInfinity, 0, width / 2};
  for (int at = margin; at <= width - margin; ++at) {
    const double loss = below[static_cast<size_t>(at)] + above[static_cast<size_t>(width - at)];
    best = std::min(best, {loss, std::abs(2 * at - width), at});
  }
  const double middle = 360.0 * (low + std::get<2>(best)) / kSteps;
  cases.assign(2, bearing);
  cases[0].set_range({bearing.range.low, middle});
  cases[1].set_range({middle, bearing.range.high});
}

}  // namespace snug
