#include "prove/sectors/narrowing.h"

#include "prove/sectors/contact_discs.h"

namespace snug {
namespace {

using Kind = Condition::Kind;

// Of a cell's three cones, the one is split that lets the parts be off by most. The bearing counts double.
constexpr double kBearingLever = 2;
// In degrees. Narrower cells are left to discs or to tiles. Tiles take over sooner where the cuts come from slices.
constexpr double kNarrowestCell = 5;
constexpr double kNarrowestCellOfTiles = 20;
// In degrees. Below this turn a disc stands in for an edge, unless the other's edge is nearer to parallel than that.
constexpr double kTurnForDiscs = 1;
constexpr double kNearlyFlat = 2;
// It must show this share of the overlap.
constexpr double kSeenByDisc = 0.5;

struct Narrower {
  Breach& breach;
  const DiscModel& model;
  const Pairings& pairings;
  const Conditions& conditions;
  Relaxation& relaxation;
  double leeway;

  void settle_angles_first();
  void narrow_cell_first();
  void narrow_normal();
  bool takes_disc_at_corner(const Condition& normal, const cores::PairCell& cell, size_t side);
};

// No-fit polygons beat discs, so parts with listed angles get theirs before a new pair is taken up.
void Narrower::settle_angles_first() {
  const Condition& pair = breach.fresh;
  if (breach.index != Breach::kNew || pair.kind != Kind::discs || !pairings.are_listed(pair.first, pair.second)) return;
  for (const Body body : {pair.second, pair.first}) {
    if (conditions.turn(body).range.width() > 0) breach.index = Conditions::turn_index(body);
  }
}

// Cuts beat discs while the cell is wide, and if the pair clashes before it first comes free.
void Narrower::narrow_cell_first() {
  const Condition& pair = breach.fresh;
  if (breach.index != Breach::kNew || pair.kind == Kind::tiles || pairings.are_listed(pair.first, pair.second) ||
      !relaxation.cuts_can_part(conditions, pair.first, pair.second))
    return;
  const size_t bearing = conditions.bearing_index(pair.first, pair.second);
  if (!conditions.all[bearing].has_cone) {
    breach.index = bearing;
    return;
  }
  const double narrowest = pair.kind == Kind::normal && !relaxation.has_sharp_cuts(pair.first, pair.second)
                               ? kNarrowestCellOfTiles
                               : kNarrowestCell;
  double loosest = 0;
  const auto weigh = [&](size_t index, double lever) {
    const double width = conditions.all[index].range.width();
    if (width < narrowest || lever * width * width <= loosest) return;
    loosest = lever * width * width;
    breach.index = index;
  };
  weigh(bearing, kBearingLever * length(relaxation.vector_of(conditions.all[bearing])));
  for (const Body body : {pair.first, pair.second})
    weigh(Conditions::turn_index(body), model.cover(body, false).radius);
}

// A normal's cut is only as good as both turns are narrow.
void Narrower::narrow_normal() {
  const std::vector<Condition>& all = conditions.all;
  if (breach.index == Breach::kNew && breach.fresh.kind == Kind::normal) {
    const auto known =
        std::find_if(all.begin() + ptrdiff_t(conditions.first_pair_index()), all.end(), [&](const Condition& pair) {
          return pair.kind == Kind::normal && pair.first == breach.fresh.first && pair.second == breach.fresh.second &&
                 pair.tiles == breach.fresh.tiles;
        });
    if (known != all.end()) breach.index = size_t(known - all.begin());
  }
  if (breach.index == Breach::kNew || all[breach.index].kind != Kind::normal) return;
  const Condition& normal = all[breach.index];
  const cores::PairCell cell = relaxation.cores().cell_of(conditions, normal);
  const std::optional<size_t> side = loosest_turn(cell);
  if (!side) return;
  if (cell.turns[*side]->range.width() < kTurnForDiscs && takes_disc_at_corner(normal, cell, *side)) return;
  breach.index = Conditions::turn_index(*side == 0 ? normal.first : normal.second);
}

// Where a corner meets an edge of this side, the edge's turn loses in step with its width. A disc there loses only the
// square of its cone.
bool Narrower::takes_disc_at_corner(const Condition& normal, const cores::PairCell& cell, size_t side) {
  const cores::Convex& other = *cell.cores[1 - side];
  const cores::Seat& of_other = *cell.seats[1 - side];
  const double angle = normal.range.middle() + (side == 0 ? 180 : 0) - of_other.angle;
  const double leaning = kNearlyFlat + normal.range.width() / 2;
  const Point corner = other.corner_at(angle - leaning);
  if (corner != other.corner_at(angle + leaning)) return false;

  const double depth = overlap(*cell.cores[0], *cell.seats[0], *cell.cores[1], *cell.seats[1], cell.gap, 0);
  const auto sees_breach = [&](const Condition& discs) {
    return discs.kind == Kind::discs && discs.first == normal.first && discs.second == normal.second &&
           discs.radius - length(relaxation.vector_of(discs)) > std::max(leeway, kSeenByDisc * depth);
  };
  const std::vector<Condition>& all = conditions.all;
  if (const auto known = std::ranges::find_if(all, sees_breach); known != all.end()) {
    breach.index = static_cast<size_t>(known - all.begin());
    return true;
  }
  const Body body = side == 0 ? normal.first : normal.second;
  const Point seen = unrotated(of_other.of(corner) - cell.seats[side]->at, cell.seats[side]->turn);
  const Disc disc =
      disc_near(model.cover(body, conditions.flip(body).flipped).outlines[0], seen, model.largest_radius());
  const Condition fresh{.first = normal.first,
                        .second = normal.second,
                        .from = side == 0 ? disc.centre : corner,
                        .to = side == 0 ? corner : disc.centre,
                        .radius = disc.radius + cell.gap};
  if (!sees_breach(fresh)) return false;
  breach.index = Breach::kNew;
  breach.fresh = fresh;
  return true;
}

}  // namespace

void narrow_first(Breach& breach, const DiscModel& model, const Pairings& pairings, const Conditions& conditions,
                  Relaxation& relaxation, double leeway) {
  Narrower narrower{breach, model, pairings, conditions, relaxation, leeway};
  narrower.narrow_cell_first();
  narrower.narrow_normal();
  narrower.settle_angles_first();
}

}  // namespace snug
