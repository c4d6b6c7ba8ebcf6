#include "prove/sectors/path.h"

#include <map>

namespace snug {
namespace {

using Kind = Condition::Kind;

// A deeper hypothesis is small, and does better to start anew with fewer rows.
constexpr size_t kLongestTrail = 32;

// The angles are rounded, but by far less than the margin that their rows will get.
void put_sector(const Condition& discs, double unit, std::vector<Sector>& sectors) {
  const double low = angle_of(discs.low);
  const AngleRange directions =
      discs.kind != Kind::discs ? discs.range : AngleRange{low, low + angle_of(unrotated(discs.high, discs.low))};
  const Sector sector{discs.first,         discs.second, unit * discs.from,         unit * discs.to,
                      unit * discs.radius, directions,   discs.kind == Kind::normal};
  std::erase_if(sectors, [&](const Sector& old) {
    return old.of_tiles == sector.of_tiles && old.first == sector.first && old.second == sector.second &&
           old.from == sector.from && old.to == sector.to && old.directions.width() > directions.width() &&
           std::abs(std::remainder(old.directions.middle() - directions.middle(), 360.0)) < old.directions.width() / 2;
  });
  sectors.push_back(sector);
}

}  // namespace

Hypothesis narrowed(const std::shared_ptr<const Hypothesis>& root, std::span<const PathStep> path,
                    const Condition* last, const Relaxation& relaxation, double unit) {
  std::map<size_t, const Condition*> pairs;
  Hypothesis hypothesis = *root;
  Trail trail{root};
  for (const PathStep& step : path) {
    const Condition& condition = last != nullptr && &step == &path.back() ? *last : step.cases[step.current];
    trail.decisions.push_back({step.index, step.before, condition});
    if (condition.kind == Kind::flip) {
      hypothesis.turns[condition.second.copy()].flip = condition.flipped ? Flip::yes : Flip::no;
    } else if (condition.kind == Kind::turn) {
      AngleSet& angles = hypothesis.turns[condition.second.copy()].angles;
      angles = angles.clipped(condition.range);
    } else if (condition.kind == Kind::diagonal) {
      hypothesis.diagonal = condition.range;
    } else {
      pairs[step.index] = &condition;
    }
  }
  for (const auto& [index, pair] : pairs) {
    if (pair->has_cone && pair->kind == Kind::tiles) relaxation.append_sides(*pair, hypothesis.sides);
    if (pair->has_cone && pair->kind != Kind::tiles) put_sector(*pair, unit, hypothesis.sectors);
  }
  const auto is_tiles = [](const Trail::Decision& decision) { return decision.after.kind == Kind::tiles; };
  if (trail.decisions.size() <= kLongestTrail && std::ranges::none_of(trail.decisions, is_tiles))
    hypothesis.trail = std::make_shared<Trail>(std::move(trail));
  return hypothesis;
}

}  // namespace snug
