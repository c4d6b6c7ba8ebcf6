#include "proof/angle_cover.h"

#include <boost/multiprecision/cpp_int.hpp>
#include <map>

namespace snug::proof {
namespace {

namespace mp = boost::multiprecision;
using Exact = mp::number<mp::cpp_rational_backend, mp::et_off>;

// From 0 to below the period.
Exact reduced(const Exact& angle, const Exact& period) {
  const Exact rest = angle - period * Exact(mp::cpp_int(numerator(angle / period) / denominator(angle / period)));
  return rest < 0 ? rest + period : rest;
}

// Each stretch's high end by its low end. They show the ranges as they recur over two periods from 0.
std::map<Exact, Exact> stretches_of(const std::vector<Interval>& ranges, const Exact& period, const Exact& slack) {
  std::multimap<Exact, Exact> arcs;
  for (const Interval range : ranges) {
    const Exact low = reduced(Exact(range.low) - slack, period);
    const Exact width = Exact(range.high) - Exact(range.low) + 2 * slack;
    for (const int lap : {-1, 0, 1}) arcs.emplace(low + lap * period, low + lap * period + width);
  }
  std::map<Exact, Exact> stretches;
  for (const auto& [low, high] : arcs) {
    if (stretches.empty() || low > stretches.rbegin()->second) stretches.emplace(low, high);
    if (high > stretches.rbegin()->second) stretches.rbegin()->second = high;
  }
  return stretches;
}

}  // namespace

bool covers_angles(const std::vector<Interval>& ranges, size_t order, double slack, const AngleSet& allowed,
                   const AngleImages& images) {
  const Exact period = Exact(360) / order;
  const std::map<Exact, Exact> stretches = stretches_of(ranges, period, Exact(slack));
  const auto is_covered = [&](const Exact& from, const Exact& width) {
    const Exact low = reduced(from, period);
    const auto after = stretches.upper_bound(low);
    return after != stretches.begin() && low + std::min(width, period) <= std::prev(after)->second;
  };
  for (const AngleRange range : allowed.ranges) {
    const Exact width = Exact(range.high) - Exact(range.low);
    for (size_t step = 0; step < images.steps; ++step) {
      const Exact turn = Exact(360 * step) / images.steps;
      if (!is_covered(turn + Exact(range.low), width)) return false;
      if (images.mirror && !is_covered(turn + 2 * Exact(images.axis) - 180 - Exact(range.high), width)) return false;
    }
  }
  return true;
}

}  // namespace snug::proof
