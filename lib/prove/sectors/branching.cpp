#include "prove/sectors/branching.h"

#include "prove/sectors/contact_discs.h"

namespace snug {
namespace {

using Kind = Condition::Kind;

// A new pair's first cones are wide and gain little, so its depth counts less than that of a known one.
constexpr double kNewPair = 0.7;
// A turn is mostly split for the sake of some pair.
constexpr double kTurn = 0.5;
// Parts that only tilt start with narrow cones, so there turns pay sooner than new pairs.
constexpr double kNewTiltingPair = 0.4;
constexpr double kTiltingTurn = 1;
// Of a cell's three cones, the one is split that lets the parts be off by most. The bearing counts double.
constexpr double kBearingLever = 2;
// In degrees. Narrower cells are left to discs or to tiles. Tiles take over sooner where the cuts come from slices.
constexpr double kNarrowestCell = 5;
constexpr double kNarrowestCellOfTiles = 20;
constexpr size_t kFewTiles = 6;
// Around the best layout of many copies, some always slide, and fine discs chase them without end. Tiles do not. They
// take over for all pairs or for none, since a mix is worse than either.
constexpr size_t kFewestCopiesForTiles = 5;
constexpr size_t kSomeTiles = 24;
// Then, below this leeway, a pair that bears no load counts as so much shallower.
constexpr double kLeewayForLoads = 2e-4;
constexpr double kUnloaded = 0.03;
// In degrees. Below this turn a disc stands in for an edge, unless the other's edge is nearer to parallel than that.
constexpr double kTurnForDiscs = 1;
constexpr double kNearlyFlat = 2;
// It must show this share of the overlap.
constexpr double kSeenByDisc = 0.5;
// Discs cannot cover a part whose largest is so small a share of its radius.
constexpr double kThin = 0.08;
// A few large discs rule out more than many small ones, so the rest are looked at only when the breaches are slight.
// Then come the true outlines. Depths are in the model's unit.
constexpr int kCoarseDiscs = 8;
constexpr double kLookCloser = 0.015;
constexpr double kLookClosest = 0.0006;
// Breaches between small parts count less, as do those of parts whose decisions the latest proofs could do without.
// So a part with room to rattle is left alone until the others are settled.
constexpr double kSizePower = 0.3;
constexpr double kLearningRate = 0.1;
constexpr double kLeastUse = 0.02;
constexpr double kSameBulk = 1e-9;
// Breaches of the copies that do not lead count as so much shallower.
constexpr double kTrailing = 0.01;
// Single precision cannot tell smaller overlaps from none.
constexpr float kLeastFloatDepth = 2e-5F;
// Jagged outlines have thousands of contacts, and each disc takes a pass over the outline.
constexpr size_t kContactsTried = 6;
// A contact was overlooked if the best breach is below this share of it.
constexpr double kOverlooked = 0.05;

// The lower first.
std::pair<Body, Body> bodies_of(const Contact& contact) { return std::minmax(contact.first, contact.second); }

}  // namespace

BreachFinder::BreachFinder(const DiscModel& model)
    : model_(model),
      no_fits_(model),
      contacts_(model.scene(), 1),
      first_body_(model.scene().obstacles().empty() ? kFirstCopy : kContainer),
      largest_first_(model.scene().largest_first()),
      moved_(model.bodies()) {
  using enum InstructionSet;
  move_discs_ = pick_kernel(move_discs<portable>, move_discs<avx2>, move_discs<avx512>);
  deepest_pair_ = pick_kernel(deepest_pair<portable>, deepest_pair<avx2>, deepest_pair<avx512>);
  moved_[kContainer] = model.cover(kContainer, false).array;
  const double largest = model.scene().form(largest_first_[0]).area;
  bulks_.push_back(1);
  for (const Copy copy : model.scene().each_copy())
    bulks_.push_back(std::pow(model.scene().form(copy).area / largest, kSizePower));
  likes_.push_back({kContainer});
  for (const Body body : model.scene().each_body()) {
    likes_.push_back({});
    for (const Body other : model.scene().each_body()) {
      if (std::abs(bulks_[other] - bulks_[body]) < kSameBulk) likes_[body].push_back(other);
    }
  }
}

void BreachFinder::start(const Hypothesis& hypothesis, size_t leading_copies, bool with_normals) {
  hypothesis_ = &hypothesis;
  no_fits_.trim();
  listed_.reset(true);
  for (const Turn& turn : hypothesis.turns) listed_.push_back(turn.angles.is_listed());
  pairings_.clear();
  needs_discs_ = needs_contacts_ = first_body_ == kContainer;
  const auto has_some_tiles = [&](Copy copy) { return model_.scene().form(copy).tiles.size() <= kSomeTiles; };
  const bool may_end_in_tiles = with_normals && largest_first_.size() >= kFewestCopiesForTiles &&
                                std::ranges::all_of(largest_first_, has_some_tiles);
  ends_in_tiles_ = false;
  PerBody<double> attention(model_.bodies(), 1);
  for (size_t rank = leading_copies; rank < largest_first_.size(); ++rank)
    attention[Body::of(largest_first_[rank])] = kTrailing;
  const auto tilts = [&](Body body) {
    if (body == kContainer) return false;
    const AngleSet& angles = model_.scene().part(body.copy()).angles;
    return !angles.is_any() && !angles.is_listed();
  };
  for (const Body first : bodies_between(kContainer, model_.end())) {
    for (const Body second : bodies_between(kContainer, model_.end())) {
      Pairing& pairing = pairings_.emplace_back();
      pairing.attention = std::min(attention[first], attention[second]);
      pairing.weight = pairing.bulk = pairing.attention * bulks_[first] * bulks_[second];
      const bool tilting = tilts(first) || tilts(second);
      if (first == second) pairing.discount = tilting ? kTiltingTurn : kTurn;
      if (first != second) pairing.discount = tilting ? kNewTiltingPair : kNewPair;
      pairing.by_tiles = with_normals && suits_tiles(first, second, kFewTiles);
      pairing.closely_by_tiles = pairing.by_tiles || (may_end_in_tiles && suits_tiles(first, second, kSomeTiles));
      if (first == kContainer || first >= second) continue;
      needs_discs_ = needs_discs_ || !pairing.by_tiles;
      needs_contacts_ = needs_contacts_ || !pairing.closely_by_tiles;
      ends_in_tiles_ = ends_in_tiles_ || pairing.closely_by_tiles != pairing.by_tiles;
    }
  }
}

void BreachFinder::learn(const Condition& condition, bool was_needed) {
  const Body first = condition.kind == Kind::turn ? condition.second : condition.first;
  if (condition.kind == Kind::flip || condition.kind == Kind::diagonal) return;
  const Body second = condition.second;
  const double before = pairing_of(first, second).use;
  const double use = before + kLearningRate * ((was_needed ? 1 : kLeastUse) - before);
  // Which of several like copies rattles changes from node to node, so they learn together.
  for (const Body a : likes_[first]) {
    for (const Body b : likes_[second]) {
      if ((a == b) != (first == second)) continue;
      Pairing& pairing = pairing_of(std::min(a, b), std::max(a, b));
      pairing.use = use;
      pairing.weigh();
    }
  }
}

void BreachFinder::weigh_by_loads() {
  const bool is_close = leeway_ < kLeewayForLoads;
  loads_.clear();
  if (is_close) relaxation_->program().list_loads(loads_);
  for (const LinearProgram::Load& load : loads_) {
    if (load.first != load.second) pairing_of(load.first, load.second).load += load.force;
    for (const Body body : {load.first, load.second}) pairing_of(body, body).load += load.force / 2;
  }
  for (Pairing& pairing : pairings_) {
    const double load = std::min(1.0, std::exchange(pairing.load, 0));
    pairing.weigh(is_close ? kUnloaded + load : 1);
  }
}

bool BreachFinder::beats(Body first, Body second, double factor, double depth) {
  if (depth <= leeway_) return false;
  const Pairing& pairing = pairing_of(first, second);
  best_.depth = std::max(best_.depth, pairing.attention * depth);
  const double score = factor * pairing.weight * depth;
  if (score <= best_.score) return false;
  best_.score = score;
  return true;
}

double BreachFinder::turn_breach(Body body) const {
  const Condition& turn = conditions_->turn(body);
  if (turn.range.width() == 0) return 0;
  const Point rotation = relaxation_->rotation(body);
  double breach = 1 - length(rotation);
  const AngleSet& allowed = hypothesis_->turns[body.copy()].angles;
  if (turn.has_cone ? allowed.ranges.size() > 1 : !allowed.is_any()) {
    const double angle = angle_of(rotation);
    const double nearest =
        turn.has_cone ? allowed.nearest(angle) : AngleSet{{turn.range}}.nearest(allowed.nearest(angle));
    if (std::abs(std::remainder(nearest - angle, 360.0)) > 1e-11) breach = distance(rotation, direction(nearest));
  }
  return breach * model_.cover(body, false).radius;
}

void BreachFinder::among_known() {
  const Conditions& conditions = *conditions_;
  for (const Body body : model_.scene().each_body()) {
    if (beats(body, body, discount(body, body), turn_breach(body))) best_.index = Conditions::turn_index(body);
  }
  if (model_.scene().container().has_far_corner()) {
    const Point sides = relaxation_->extent();
    const double root = std::sqrt(std::max(0.0, sides.x * sides.y));
    if (beats(kContainer, kContainer, 1, root - relaxation_->objective())) best_.index = conditions.diagonal_index();
  }
  for (size_t index = conditions.first_pair_index(); index < conditions.all.size(); ++index) {
    const Condition& pair = conditions.all[index];
    if (pair.kind == Kind::tiles && pair.edges == 1) continue;
    if (pair.kind == Kind::normal) {
      const cores::PairCell cell = relaxation_->cores().cell_of(conditions, pair);
      const double above = least_of_note(weight(pair.first, pair.second));
      const double depth = overlap(*cell.cores[0], *cell.seats[0], *cell.cores[1], *cell.seats[1], cell.gap, above);
      if (depth > above && beats(pair.first, pair.second, 1, depth)) best_.index = index;
      continue;
    }
    const Point vector = relaxation_->vector_of(pair);
    const double depth = pair.kind == Kind::discs ? pair.radius - length(vector)
                                                  : pair.no_fit->depth(vector, pair.first_edge, pair.edges);
    if (beats(pair.first, pair.second, 1, depth)) best_.index = index;
  }
}

void BreachFinder::among_no_fits(Body first, Body second) {
  const auto stance = [&](Body body) {
    return Stance{body, conditions_->turn(body).range.low, conditions_->flip(body).flipped};
  };
  Pairing& pairing = pairing_of(first, second);
  if (pairing.first != stance(first) || pairing.second != stance(second)) {
    pairing.first = stance(first);
    pairing.second = stance(second);
    if (no_fits_.suits(first, second)) pairing.no_fits = &no_fits_.between(pairing.first, pairing.second);
  }
  if (pairing.no_fits == nullptr) return;
  const Point vector = relaxation_->position(second) - relaxation_->position(first);
  for (const NoFit& no_fit : *pairing.no_fits) {
    if (!no_fit.box.meets({vector, vector})) continue;
    if (beats(first, second, discount(first, second), no_fit.depth(vector - no_fit.centre, 0, no_fit.size()))) {
      best_.index = Breach::kNew;
      best_.fresh = {.kind = Kind::tiles, .first = first, .second = second, .no_fit = &no_fit, .edges = no_fit.size()};
    }
  }
}

void BreachFinder::try_discs(Body first, const Disc& a, Body second, const Disc& b) {
  const double radius = a.radius + b.radius + model_.gap(first);
  if (!beats(first, second, discount(first, second),
             radius - distance(relaxation_->where(first, a.centre), relaxation_->where(second, b.centre))))
    return;
  best_.index = Breach::kNew;
  best_.fresh = {.first = first, .second = second, .from = a.centre, .to = b.centre, .radius = radius};
}

void BreachFinder::among_discs(int most_discs) {
  const auto cover = [&](Body body) -> const DiscCover& { return model_.cover(body, conditions_->flip(body).flipped); };
  const auto count = [&](Body body) {
    return std::min(cover(body).count, body == kContainer ? 4 * most_discs : most_discs);
  };
  const auto settled = [&](Body body) { return conditions_->turn(body).range.width() == 0; };
  bool moved = false;
  for (const Body first : bodies_between(first_body_, model_.end())) {
    for (const Body second : bodies_between(first.next(), model_.end())) {
      const Point apart = relaxation_->position(second) - relaxation_->position(first);
      const double reach = cover(first).radius + cover(second).radius + model_.gap(first);
      if (dot(apart, apart) > reach * reach) continue;
      const Pairing& pairing = pairing_of(first, second);
      if (most_discs == kCoarseDiscs ? pairing.by_tiles : pairing.closely_by_tiles) {
        if (most_discs == kCoarseDiscs || !pairing.by_tiles) among_tiles(first, second);
        continue;
      }
      if (settled(first) && settled(second)) {
        if (most_discs == kCoarseDiscs) among_no_fits(first, second);
        const std::vector<NoFit>* no_fits = pairing.no_fits;
        if (no_fits != nullptr && (most_discs > kCoarseDiscs || no_fits->size() <= 4)) continue;
      }
      for (Body body = kFirstCopy; !moved && body < model_.end(); body = body.next()) {
        const Point at = relaxation_->position(body);
        const Point turn = relaxation_->rotation(body);
        const float pose[4] = {static_cast<float>(at.x), static_cast<float>(at.y), static_cast<float>(turn.x),
                               static_cast<float>(turn.y)};
        move_discs_(cover(body).array, count(body), pose, moved_[body]);
      }
      moved = true;
      const float above =
          std::max(kLeastFloatDepth,
                   static_cast<float>(best_.score / (discount(first, second) * weight(first, second)))) -
          static_cast<float>(model_.gap(first));
      const DeepestPair pair = deepest_pair_(moved_[first], count(first), moved_[second], count(second), above);
      if (pair.first < 0) continue;
      try_discs(first, cover(first).discs[static_cast<size_t>(pair.first)], second,
                cover(second).discs[static_cast<size_t>(pair.second)]);
    }
  }
}

// Parts at listed angles get no-fit polygons instead, and many tiles cost more than discs lose.
bool BreachFinder::suits_tiles(Body first, Body second, size_t most_tiles) const {
  const auto tiles = [&](Body body) { return model_.scene().form(body.copy()).tiles.size(); };
  const auto is_thin = [&](Body body) {
    const DiscCover& cover = model_.cover(body, false);
    return cover.discs[0].radius < kThin * cover.radius;
  };
  return first != kContainer && first < second && !(listed_[first] && listed_[second]) &&
         CoreRows::serves(model_.scene().form(first.copy())) && CoreRows::serves(model_.scene().form(second.copy())) &&
         (std::max(tiles(first), tiles(second)) <= most_tiles || is_thin(first) || is_thin(second));
}

void BreachFinder::among_tiles(Body first, Body second) {
  CoreRows& rows = relaxation_->cores();
  const std::span<const cores::Convex> tiles[] = {rows.tiles(*conditions_, first), rows.tiles(*conditions_, second)};
  const cores::Seat seats[] = {rows.seat(*conditions_, first), rows.seat(*conditions_, second)};
  for (size_t a = 0; a < tiles[0].size(); ++a) {
    for (size_t b = 0; b < tiles[1].size(); ++b) {
      const double above = least_of_note(discount(first, second) * weight(first, second));
      const double depth = overlap(tiles[0][a], seats[0], tiles[1][b], seats[1], model_.gap(first), above);
      if (depth <= above || !beats(first, second, discount(first, second), depth)) continue;
      best_.index = Breach::kNew;
      best_.fresh = {.kind = Kind::normal,
                     .first = first,
                     .second = second,
                     .from = tiles[0][a].middle(),
                     .to = tiles[1][b].middle(),
                     .tiles = {static_cast<std::uint8_t>(a), static_cast<std::uint8_t>(b)}};
    }
  }
}

// A normal's cut is only as good as both turns are narrow.
void BreachFinder::narrow_normal() {
  const std::vector<Condition>& all = conditions_->all;
  if (best_.index == Breach::kNew && best_.fresh.kind == Kind::normal) {
    const auto known =
        std::find_if(all.begin() + ptrdiff_t(conditions_->first_pair_index()), all.end(), [&](const Condition& pair) {
          return pair.kind == Kind::normal && pair.first == best_.fresh.first && pair.second == best_.fresh.second &&
                 pair.tiles == best_.fresh.tiles;
        });
    if (known != all.end()) best_.index = size_t(known - all.begin());
  }
  if (best_.index == Breach::kNew || all[best_.index].kind != Kind::normal) return;
  const Condition& normal = all[best_.index];
  const cores::PairCell cell = relaxation_->cores().cell_of(*conditions_, normal);
  const std::optional<size_t> side = loosest_turn(cell);
  if (!side) return;
  if (cell.turns[*side]->range.width() < kTurnForDiscs && takes_disc_at_corner(normal, cell, *side)) return;
  best_.index = Conditions::turn_index(*side == 0 ? normal.first : normal.second);
}

// Where a corner meets an edge of this side, the edge's turn loses in step with its width. A disc there loses only the
// square of its cone.
bool BreachFinder::takes_disc_at_corner(const Condition& normal, const cores::PairCell& cell, size_t side) {
  const cores::Convex& other = *cell.cores[1 - side];
  const cores::Seat& of_other = *cell.seats[1 - side];
  const double angle = normal.range.middle() + (side == 0 ? 180 : 0) - of_other.angle;
  const double leaning = kNearlyFlat + normal.range.width() / 2;
  const Point corner = other.corner_at(angle - leaning);
  if (corner != other.corner_at(angle + leaning)) return false;

  const double depth = overlap(*cell.cores[0], *cell.seats[0], *cell.cores[1], *cell.seats[1], cell.gap, 0);
  const auto sees_breach = [&](const Condition& discs) {
    return discs.kind == Kind::discs && discs.first == normal.first && discs.second == normal.second &&
           discs.radius - length(relaxation_->vector_of(discs)) > std::max(leeway_, kSeenByDisc * depth);
  };
  const std::vector<Condition>& all = conditions_->all;
  if (const auto known = std::ranges::find_if(all, sees_breach); known != all.end()) {
    best_.index = static_cast<size_t>(known - all.begin());
    return true;
  }
  const Body body = side == 0 ? normal.first : normal.second;
  const Point seen = unrotated(of_other.of(corner) - cell.seats[side]->at, cell.seats[side]->turn);
  const Disc disc = disc_in(model_.scene().form(body.copy(), conditions_->flip(body).flipped), model_.unit() * seen);
  const Condition fresh{.first = normal.first,
                        .second = normal.second,
                        .from = side == 0 ? disc.centre : corner,
                        .to = side == 0 ? corner : disc.centre,
                        .radius = disc.radius + cell.gap};
  if (!sees_breach(fresh)) return false;
  best_.index = Breach::kNew;
  best_.fresh = fresh;
  return true;
}

// The point is in the scene's unit, and the disc in the model's.
Disc BreachFinder::disc_in(const Form& form, Point point) const {
  const Disc disc = disc_near(form.outline, point, model_.scene().part_size());
  return {(1 / model_.unit()) * disc.centre, disc.radius / model_.unit()};
}

void BreachFinder::try_discs_at(Point point, Body first, Body second, const Configuration& configuration) {
  const Scene& scene = model_.scene();
  const auto disc_of = [&](Copy copy) {
    const Pose& pose = configuration.poses[copy];
    return disc_in(scene.form(copy, pose.flip), unrotated(point - pose.at, direction(pose.angle)));
  };
  const Disc moving = disc_of(second.copy());
  if (first != kContainer) return try_discs(first, disc_of(first.copy()), second, moving);
  for (const Obstacle& obstacle : scene.obstacles())
    try_discs(first, model_.as_containers(disc_in(obstacle.form, point), obstacle), second, moving);
}

void BreachFinder::try_discs_between(Body first, Body second, const Configuration& configuration) {
  const Scene& scene = model_.scene();
  const auto outline_of = [&](Body body) { return scene.placed(body.copy(), configuration.poses[body.copy()]); };
  const auto try_with = [&](const Region& other) {
    try_discs_at(witness_between(other, outline_of(second)), first, second, configuration);
  };
  if (first != kContainer) return try_with(outline_of(first));
  for (const Obstacle& obstacle : scene.obstacles()) try_with(obstacle.form.outline);
}

// Makes discs where the true outlines overlap. So no overlap is too small to be seen, and the search is complete.
void BreachFinder::among_contacts() {
  const Scene& scene = model_.scene();
  const Configuration configuration = relaxation_->configuration(*conditions_);
  const std::vector<double> reach(scene.copies(), scene.tolerance() / 1024);
  contacts_.find(configuration, reach, 0, true);

  const std::vector<Contact>& contacts = contacts_.contacts();
  const auto promise = [&](size_t i) {
    const Contact& contact = contacts[i];
    const auto [first, second] = bodies_of(contact);
    return contact.is_wall || pairing_of(first, second).closely_by_tiles
               ? 0
               : -contact.room / model_.unit() * discount(first, second) * weight(first, second);
  };
  promising_.clear();
  for (size_t i = 0; i < contacts.size(); ++i) {
    if (-contacts[i].room > leeway_ * model_.unit() / 2 && promise(i) > best_.score) promising_.push_back(i);
  }
  std::ranges::stable_sort(promising_, std::greater(), promise);
  for (size_t tried = 0; tried < promising_.size() && (tried < kContactsTried || best_.score == 0); ++tried) {
    const size_t i = promising_[tried];
    if (promise(i) <= best_.score) break;
    const Contact& contact = contacts[i];
    const auto [first, second] = bodies_of(contact);
    // A corner of one part may lie on the other's edge, deep as the overlap is. Then the middle of the overlap shows
    // it.
    const bool has_next = i + 1 < contacts.size() && contacts[i + 1].normal == contact.normal;
    const Point middle = has_next ? 0.5 * (contact.point + contacts[i + 1].point) : contact.point;
    for (const Point point : {middle, contact.point}) try_discs_at(point, first, second, configuration);
  }

  // Where two tips cross, the discs at the contacts may miss each other. The overlap itself shows it, at a higher cost.
  std::vector<std::pair<Body, Body>> seen;
  for (const size_t i : promising_) {
    if (best_.score > kOverlooked * promise(i)) break;
    const auto [first, second] = bodies_of(contacts[i]);
    if (std::ranges::count(seen, std::pair(first, second)) > 0) continue;
    seen.emplace_back(first, second);
    try_discs_between(first, second, configuration);
  }
}

// No-fit polygons beat discs, so parts with listed angles get theirs before a new pair is taken up.
void BreachFinder::settle_angles_first() {
  const Condition& pair = best_.fresh;
  if (best_.index != Breach::kNew || pair.kind != Kind::discs || !listed_[pair.first] || !listed_[pair.second]) return;
  for (const Body body : {pair.second, pair.first}) {
    if (conditions_->turn(body).range.width() > 0) best_.index = Conditions::turn_index(body);
  }
}

// Cuts beat discs while the cell is wide, and if the pair clashes before it first comes free.
void BreachFinder::narrow_cell_first() {
  const Condition& pair = best_.fresh;
  if (best_.index != Breach::kNew || pair.kind == Kind::tiles || (listed_[pair.first] && listed_[pair.second]) ||
      !relaxation_->cuts_can_part(*conditions_, pair.first, pair.second))
    return;
  const size_t bearing = conditions_->bearing_index(pair.first, pair.second);
  if (!conditions_->all[bearing].has_cone) {
    best_.index = bearing;
    return;
  }
  const double narrowest = pair.kind == Kind::normal && !relaxation_->has_sharp_cuts(pair.first, pair.second)
                               ? kNarrowestCellOfTiles
                               : kNarrowestCell;
  double loosest = 0;
  const auto weigh = [&](size_t index, double lever) {
    const double width = conditions_->all[index].range.width();
    if (width < narrowest || lever * width * width <= loosest) return;
    loosest = lever * width * width;
    best_.index = index;
  };
  weigh(bearing, kBearingLever * length(relaxation_->vector_of(conditions_->all[bearing])));
  for (const Body body : {pair.first, pair.second})
    weigh(Conditions::turn_index(body), model_.cover(body, false).radius);
}

const Breach& BreachFinder::find(const Conditions& conditions, Relaxation& relaxation, double leeway) {
  leeway_ = leeway;
  conditions_ = &conditions;
  relaxation_ = &relaxation;
  best_.score = best_.depth = 0;
  best_.index = Breach::kNew;
  for (const Body body : model_.scene().each_body()) {
    if (conditions.flip(body).has_cone) continue;
    best_.score = best_.depth = 1;
    best_.index = Conditions::flip_index(body);
    return best_;
  }
  if (ends_in_tiles_) weigh_by_loads();
  among_known();
  among_discs(kCoarseDiscs);
  if (needs_discs_ && best_.depth < kLookCloser) among_discs(DiscArray::kMost);
  if (needs_contacts_ && best_.depth < kLookClosest) among_contacts();
  if (best_.score > 0) {
    narrow_cell_first();
    narrow_normal();
    settle_angles_first();
  }
  return best_;
}

}  // namespace snug
