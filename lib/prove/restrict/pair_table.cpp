#include "prove/restrict/pair_table.h"

#include "geometry/offset.h"
#include "geometry/set_operations.h"

namespace snug {
namespace {

// A region is grown when it has less than this share of the slack left.
constexpr double kLowSlack = 0.25;

// The text format has its own order of rings. One order here makes a filter repeat the search's step to the last bit.
void sort_rings(Region& region) { std::sort(region.rings.begin(), region.rings.end()); }

double replace(PairRegion& pair, Region smaller, double slack, double worthwhile) {
  const double gone = pair.region.outside || smaller.empty() ? 1 : 1 - area(smaller) / area(pair.region);
  if (slack <= 0 || gone < worthwhile) return 0;
  sort_rings(smaller);
  pair.region = std::move(smaller);
  pair.slack = slack;
  return gone;
}

void refill(PairRegion& pair, double slack) {
  Rounding rounding;
  const double by = slack + 8 * least_separation(bounds(pair.region));
  pair.region = offset(pair.region, by, by, Approximation::outer, rounding);
  pair.slack += by - rounding.moved;
  sort_rings(pair.region);
}

}  // namespace

PairTable::PairTable(std::vector<PairRegion> regions, const Precision& precision) : precision_(precision) {
  pairs_.reserve(index(kContainer, end()));
  for (const Body second : bodies_between(kFirstCopy, end())) {
    for (const Body first : bodies_between(kContainer, second))
      pairs_.push_back({first, second, {{}, true}, precision.slack()});
  }
  for (PairRegion& given : regions) {
    sort_rings(given.region);
    if (given.slack < kLowSlack * precision.slack()) refill(given, precision.slack());
    PairRegion& pair = at(given.first, given.second);
    if (pair.region.rings.empty() && pair.region.outside) {
      pair = std::move(given);
    } else {
      narrow(pair, given.region, given.slack);
      pair.settled = false;
    }
  }
}

std::vector<PairRegion> PairTable::take_regions() {
  std::erase_if(pairs_, [](const PairRegion& pair) { return pair.region.outside && pair.region.rings.empty(); });
  return std::move(pairs_);
}

double narrow(PairRegion& pair, const Region& within, double slack, double worthwhile) {
  if (within.outside && (within.rings.empty() || (!pair.region.outside && !bounds(within).meets(bounds(pair.region)))))
    return 0;
  Rounding rounding;
  Region common = combined(pair.region, SetOperation::intersection, within, rounding);
  return replace(pair, std::move(common), std::min(pair.slack, slack) - rounding.moved, worthwhile);
}

double narrow(PairRegion& pair, std::vector<HalfPlane> within, double slack, double worthwhile) {
  if (pair.region.outside) return 0;
  for (HalfPlane& half_plane : within) half_plane.offset += slack;
  Rounding rounding;
  Region common = clipped(pair.region, within, rounding);
  if (rounding.moved == 0) return 0;
  return replace(pair, std::move(common), std::min(pair.slack, slack) - rounding.moved, worthwhile);
}

void unsettle(Hypothesis& hypothesis, Body body) {
  for (PairRegion& pair : hypothesis.regions) pair.settled = pair.settled && pair.first != body && pair.second != body;
}

void lower_limit(Hypothesis& hypothesis, double limit) {
  if (limit >= hypothesis.limit) return;
  hypothesis.limit = limit;
  unsettle(hypothesis, kContainer);
}

}  // namespace snug
