#include "prove/sectors/condition.h"

#include "prove/cores/pair_cell.h"

namespace snug {
namespace {

constexpr double kWidestCone = 150;      // Degrees.
constexpr double kFirstCone = 60;        // Degrees.
constexpr double kNarrowestCone = 1e-9;  // Radians.
// A pair's first cones are as wide as those of turns, so that more cells share their cuts. Those of convex parts are
// centred on the axes and diagonals, where such parts tend to lie.
constexpr int kFirstBearings = 6;
constexpr int kFirstConvexBearings = 8;
constexpr size_t kMostListedCases = 4;
constexpr size_t kMostEdgeCases = 4;

void add_range(const Condition& whole, AngleRange range, std::vector<Condition>& cases) {
  cases.emplace_back(whole).set_range(range);
}

// Halves, or at first as many equal cones as it takes to make them narrow enough to be of use.
void split_evenly(const Condition& whole, std::vector<Condition>& cases) {
  const AngleRange range = whole.range;
  if (radians(range.width()) < kNarrowestCone) return;
  const int count = std::max(2, static_cast<int>(std::lround(range.width() / kFirstCone)));
  const auto end = [&](int index) { return index == count ? range.high : range.low + range.width() * index / count; };
  for (int index = 0; index < count; ++index) add_range(whole, {end(index), end(index + 1)}, cases);
}

}  // namespace

void Condition::set_range(AngleRange degrees) {
  if (!has_cone || degrees.low != range.low) low = direction(degrees.low);
  if (!has_cone || degrees.high != range.high) high = direction(degrees.high);
  range = degrees;
  steps = steps_of(degrees);
  has_cone = range.width() <= kWidestCone;
}

void split_flip(const Condition& flip, std::vector<Condition>& cases) {
  cases.assign(2, flip);
  cases[0].has_cone = cases[1].has_cone = true;
  cases[0].flipped = false;
  cases[1].flipped = true;
}

void split_turn(const Condition& turn, const AngleSet& allowed, std::vector<Condition>& cases) {
  cases.clear();
  const AngleRange whole = turn.range;
  const auto first = std::ranges::find_if(allowed.ranges, [&](AngleRange range) { return range.high >= whole.low; });
  const auto last = std::find_if(first, allowed.ranges.end(), [&](AngleRange range) { return range.low > whole.high; });
  if (const auto count = static_cast<size_t>(last - first); count > 1) {
    const size_t groups = count <= kMostListedCases ? count : turn.has_cone ? 2 : 3;
    for (size_t group = 0; group < groups; ++group) {
      const auto begin = first + static_cast<ptrdiff_t>(group * count / groups);
      const auto end = first + static_cast<ptrdiff_t>((group + 1) * count / groups);
      add_range(turn, {begin->low, (end - 1)->high}, cases);
    }
    return;
  }
  split_evenly(turn, cases);
}

void split_bearing(const Condition& bearing, bool is_convex, std::vector<Condition>& cases) {
  cases.clear();
  if (bearing.has_cone) return split_evenly(bearing, cases);
  const int count = is_convex ? kFirstConvexBearings : kFirstBearings;
  for (int cone = 0; cone < count; ++cone)
    add_range(bearing, {(cone + 0.5) * 360 / count, (cone + 1.5) * 360 / count}, cases);
}

void split_normal(const Condition& normal, std::vector<Condition>& cases) {
  cases.clear();
  if (normal.has_cone) return split_evenly(normal, cases);
  for (size_t end = 1; end < std::size(cores::kFirstNormals); ++end)
    add_range(normal, {cores::kFirstNormals[end - 1], cores::kFirstNormals[end]}, cases);
}

void split_discs(const Condition& discs, Point now, std::vector<Condition>& cases) {
  if (!discs.has_cone) {
    // Four quarters, the first around the present direction.
    Point side = rotated(length(now) > 1e-9 * discs.radius ? unit(now) : Point{1, 0}, unit({1, -1}));
    cases.assign(4, discs);
    for (Condition& quarter : cases) {
      quarter.has_cone = true;
      quarter.low = side;
      quarter.high = side = left_normal(side);
    }
    return;
  }
  cases.clear();
  if (cross(discs.low, discs.high) < kNarrowestCone && dot(discs.low, discs.high) > 0) return;
  cases.assign(2, discs);
  cases[0].high = cases[1].low = unit(discs.low + discs.high);
}

void split_tiles(const Condition& tiles, std::vector<Condition>& cases) {
  cases.clear();
  if (tiles.edges == 1) return;
  const NoFit& no_fit = *tiles.no_fit;
  const auto vertex = [&](size_t step) { return no_fit.ring[(tiles.first_edge + step) % no_fit.size()]; };
  const size_t groups = tiles.edges <= kMostEdgeCases ? tiles.edges : tiles.has_cone ? 2 : 4;
  for (size_t group = 1, begin = 0; group <= groups; ++group) {
    const size_t end = group * tiles.edges / groups;
    while (begin < end) {
      // A chord must pass the centre on its outer side, and well clear of it.
      size_t stop = begin + 1;
      while (stop < end && cross(unit(vertex(begin)), unit(vertex(stop + 1))) > 0.01) ++stop;
      Condition& next = cases.emplace_back(tiles);
      next.has_cone = true;
      next.first_edge = (tiles.first_edge + begin) % no_fit.size();
      next.edges = stop - begin;
      next.low = unit(vertex(begin));
      next.high = unit(vertex(stop));
      begin = stop;
    }
  }
}

void split_diagonal(const Condition& diagonal, std::vector<Condition>& cases) {
  cases.clear();
  if (radians(diagonal.range.width()) < kNarrowestCone) return;
  // Halves the logarithm of the aspect, in which the hyperbola is the same everywhere.
  const double cut =
      angle_of({std::sqrt(diagonal.low.x * diagonal.high.x), std::sqrt(diagonal.low.y * diagonal.high.y)});
  add_range(diagonal, {diagonal.range.low, cut}, cases);
  add_range(diagonal, {cut, diagonal.range.high}, cases);
}

}  // namespace snug
