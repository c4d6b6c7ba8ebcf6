#include "prove/sectors/core_rows.h"

#include "prove/cores/growth.h"

namespace snug {
namespace {

constexpr size_t kMostCorners = 2000;
constexpr double kEffortPerCut = 4;
constexpr size_t kMostTiles = 255;

cores::Cone cone_of(const Condition& condition) { return {condition.range, condition.low, condition.high}; }

std::vector<cores::Convex> tiles_of(const Form& form, double unit) {
  std::vector<cores::Convex> tiles;
  if (!CoreRows::serves(form)) return tiles;
  for (const Tile& tile : form.tiles) {
    const Ring ring = cores::clean_hull(tile.ring, 0x1p-44 * form.radius);
    if (!ring.empty()) tiles.emplace_back(ring, Point{}, unit, false);
  }
  return tiles;
}

}  // namespace

CoreRows::CoreRows(const DiscModel& model, const LinearProgram& program)
    : model_(model),
      program_(program),
      tiles_(2 * model.scene().problem().parts.size()),
      cuts_(1, 8 + model.gap(kFirstCopy)),
      seats_(model.bodies()) {}

bool CoreRows::serves(const Form& form) {
  return form.tiles.size() <= kMostTiles && vertex_count(form.outline) <= kMostCorners;
}

std::span<const cores::Convex> CoreRows::tiles(const Conditions& conditions, Body body) {
  if (body == kContainer || !conditions.flip(body).has_cone) return {};
  const bool flip = conditions.flip(body).flipped;
  std::optional<std::vector<cores::Convex>>& tiles = tiles_[2 * model_.scene().part_of(body.copy()) + (flip ? 1 : 0)];
  if (!tiles) tiles = tiles_of(model_.scene().form(body.copy(), flip), model_.unit());
  return *tiles;
}

const cores::Seat& CoreRows::seat(const Conditions& conditions, Body body) {
  Seated& seated = seats_[body];
  const Condition& turn = conditions.turn(body);
  const Point rotation = program_.rotation(body);
  if (seated.rotation != rotation || seated.turn != turn.range)
    seated = {rotation, turn.range, cores::seat_within(cone_of(turn), {}, rotation)};
  seated.seat.at = program_.position(body);
  return seated.seat;
}

cores::PairCell CoreRows::cell_of(const Conditions& conditions, const Condition& normal) {
  const Body first = normal.first;
  const Body second = normal.second;
  cones_ = {cone_of(conditions.turn(first)), cone_of(conditions.turn(second)), cone_of(normal)};
  return {{&tiles(conditions, first)[normal.tiles[0]], &tiles(conditions, second)[normal.tiles[1]]},
          {cones_.data(), &cones_[1]},
          &cones_[2],
          model_.gap(first),
          {&seat(conditions, first), &seat(conditions, second)}};
}

bool CoreRows::first_tiles_clash(const Conditions& conditions, Body first, Body second, double above) {
  const std::span<const cores::Convex> both[] = {tiles(conditions, first), tiles(conditions, second)};
  return both[0].empty() || both[1].empty() ||
         overlap(both[0][0], seat(conditions, first), both[1][0], seat(conditions, second), model_.gap(first), above) >
             above;
}

void CoreRows::start(const Conditions& conditions) {
  cuts_.trim();
  normals_.clear();
  for (const Condition& pair : std::span(conditions.all).subspan(conditions.first_pair_index())) {
    if (pair.kind == Condition::Kind::normal) normals_.emplace_back(&pair, &cuts_.kept(cell_of(conditions, pair)));
  }
}

bool CoreRows::add_broken(const Conditions& conditions, double leeway, bool fresh, LinearProgram& program) {
  bool added = false;
  for (const auto& [normal, kept] : normals_) {
    const Body first = normal->first;
    const Body second = normal->second;
    const cores::PairPlace place{program.position(second) - program.position(first),
                                 {program.rotation(first), program.rotation(second)}};
    const cores::CellCut* cut =
        fresh ? cuts_.fresh(*kept, cell_of(conditions, *normal), place, leeway) : kept->most_broken(place, leeway);
    if (cut == nullptr) continue;
    program.add(LinearProgram::term(first, cut->points[0], -cut->push),
                LinearProgram::term(second, cut->points[1], cut->push), cut->floor - model_.margin(),
                {normal->depth,
                 {conditions.turn(first).depth, conditions.turn(second).depth},
                 {conditions.flip(first).depth, conditions.flip(second).depth}});
    added = true;
  }
  return added;
}

double CoreRows::effort() const { return kEffortPerCut * static_cast<double>(cuts_.attempts()); }

}  // namespace snug
