#include "prove/sectors/branching.h"

#include "prove/sectors/contact_discs.h"
#include "prove/sectors/narrowing.h"

namespace snug {
namespace {

using Kind = Condition::Kind;

// A few large discs rule out more than many small ones, so the rest are looked at only when the breaches are slight.
// Then come the true outlines. Depths are in the model's unit.
constexpr int kCoarseDiscs = 8;
constexpr double kLookCloser = 0.015;
constexpr double kLookClosest = 0.0006;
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
      pairings_(model),
      moved_(model),
      no_fits_(model),
      contacts_(model.scene(), 1),
      first_body_(model.scene().obstacles().empty() ? kFirstCopy : kContainer) {}

void BreachFinder::start(const Hypothesis& hypothesis, size_t leading_copies, bool with_normals) {
  hypothesis_ = &hypothesis;
  no_fits_.trim();
  settled_.assign(model_.bodies() * model_.bodies(), {});
  pairings_.start(hypothesis, leading_copies, with_normals);
}

bool BreachFinder::beats(Body first, Body second, double factor, double depth) {
  if (depth <= leeway_) return false;
  const Pairing& pairing = pairings_.of(first, second);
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
      const double above = least_of_note(pairings_.of(pair).weight);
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
  Settled& pair = settled_[pairings_.index_of(first, second)];
  if (pair.first != stance(first) || pair.second != stance(second)) {
    pair.first = stance(first);
    pair.second = stance(second);
    if (no_fits_.suits(first, second)) pair.no_fits = &no_fits_.between(pair.first, pair.second);
  }
  if (pair.no_fits == nullptr) return;
  const Point vector = relaxation_->position(second) - relaxation_->position(first);
  for (const NoFit& no_fit : *pair.no_fits) {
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
  const auto settled = [&](Body body) { return conditions_->turn(body).range.width() == 0; };
  bool moved = false;
  for (const Body first : bodies_between(first_body_, model_.end())) {
    for (const Body second : bodies_between(first.next(), model_.end())) {
      const Point apart = relaxation_->position(second) - relaxation_->position(first);
      const double reach = cover(first).radius + cover(second).radius + model_.gap(first);
      if (dot(apart, apart) > reach * reach) continue;
      const Pairing& pairing = pairings_.of(first, second);
      if (most_discs == kCoarseDiscs ? pairing.by_tiles : pairing.closely_by_tiles) {
        if (most_discs == kCoarseDiscs || !pairing.by_tiles) among_tiles(first, second);
        continue;
      }
      if (settled(first) && settled(second)) {
        if (most_discs == kCoarseDiscs) among_no_fits(first, second);
        const std::vector<NoFit>* no_fits = settled_[pairings_.index_of(first, second)].no_fits;
        if (no_fits != nullptr && (most_discs > kCoarseDiscs || no_fits->size() <= 4)) continue;
      }
      if (!std::exchange(moved, true)) moved_.move(*conditions_, *relaxation_, most_discs);
      const float above = std::max(kLeastFloatDepth, static_cast<float>(best_.score / pairing.fresh_weight())) -
                          static_cast<float>(model_.gap(first));
      const DeepestPair pair = moved_.deepest(first, second, above);
      if (pair.first < 0) continue;
      try_discs(first, cover(first).discs[static_cast<size_t>(pair.first)], second,
                cover(second).discs[static_cast<size_t>(pair.second)]);
    }
  }
}

void BreachFinder::among_tiles(Body first, Body second) {
  CoreRows& rows = relaxation_->cores();
  const std::span<const cores::Convex> tiles[] = {rows.tiles(*conditions_, first), rows.tiles(*conditions_, second)};
  const cores::Seat seats[] = {rows.seat(*conditions_, first), rows.seat(*conditions_, second)};
  for (size_t a = 0; a < tiles[0].size(); ++a) {
    for (size_t b = 0; b < tiles[1].size(); ++b) {
      const double above = least_of_note(pairings_.of(first, second).fresh_weight());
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

void BreachFinder::try_discs_at(Point point, Body first, Body second, const Configuration& configuration) {
  const auto disc_in = [&](const Boundary& outline, Point seen) {
    return disc_near(outline, (1 / model_.unit()) * seen, model_.largest_radius());
  };
  const auto disc_of = [&](Body body) {
    const Pose& pose = configuration.poses[body.copy()];
    return disc_in(model_.cover(body, pose.flip).outlines[0], unrotated(point - pose.at, direction(pose.angle)));
  };
  const Disc moving = disc_of(second);
  if (first != kContainer) return try_discs(first, disc_of(first), second, moving);
  const std::vector<Boundary>& outlines = model_.cover(kContainer, false).outlines;
  for (size_t i = 0; i < outlines.size(); ++i)
    try_discs(first, model_.as_containers(disc_in(outlines[i], point), model_.scene().obstacles()[i]), second, moving);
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
    const Pairing& pairing = pairings_.of(first, second);
    return contact.is_wall || pairing.closely_by_tiles ? 0 : -contact.room / model_.unit() * pairing.fresh_weight();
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
  pairings_.weigh_by_loads(relaxation.program(), leeway);
  among_known();
  among_discs(kCoarseDiscs);
  if (pairings_.need_fine_discs() && best_.depth < kLookCloser) among_discs(DiscArray::kMost);
  if (pairings_.need_contacts() && best_.depth < kLookClosest) among_contacts();
  if (best_.score > 0) narrow_first(best_, model_, pairings_, conditions, relaxation, leeway);
  return best_;
}

}  // namespace snug
