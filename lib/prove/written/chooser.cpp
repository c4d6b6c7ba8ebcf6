#include "prove/written/chooser.h"

namespace snug::written {
namespace {

using Kind = Quantity::Kind;

constexpr double kSizePower = 0.3;
constexpr double kLearningRate = 0.1;
constexpr double kLeastUse = 0.02;
// A new normal's first cones are wide and gain little, so its depth counts less than that of a known one.
constexpr double kNewPair = 0.4;
constexpr double kPairWithBearing = 0.6;
// In degrees. A wider turn is split before a normal is taken up, and a narrower cell is left to normals.
constexpr double kWidestTurn = 100;
constexpr double kNarrowestCell = 10;
constexpr double kNarrowestConvexCell = 5;
// In degrees. Chips take over below this turn, unless the other's edge is nearer to parallel than that.
constexpr double kTurnForChips = 0.05;
constexpr double kNearlyFlat = 2;
// The first cores rule out most, so more are looked at only while no breach is this deep.
constexpr std::pair<double, size_t> kLooks[] = {{kInfinity, 3}, {0.03, 12}, {0.003, 1 << 14}};

}  // namespace

Chooser::Chooser(const Cast& cast, const Conditions& conditions, NodeProgram& program)
    : cast_(cast), conditions_(conditions), program_(program) {
  const auto bulk = [&](const Actor& actor) {
    return std::pow(std::min(1.0, actor.figure->area / cast.actors()[0].figure->area), kSizePower);
  };
  for (size_t first = 0; first < cast.movers(); ++first) {
    for (const Actor& second : cast.actors()) {
      const double both = bulk(cast.actors()[first]) * bulk(second);
      pairings_.push_back({both, 1, both});
    }
  }
}

void Chooser::learn(Quantity quantity, bool was_needed) {
  if (quantity.kind != Kind::turn && !quantity.is_of_pair()) return;
  Pairing& both = pairing(quantity.first, quantity.kind == Kind::turn ? quantity.first : quantity.second);
  both.use += kLearningRate * ((was_needed ? 1 : kLeastUse) - both.use);
  both.weight = both.bulk * both.use * both.use * both.use;
}

void Chooser::consider(Quantity quantity, double weight, double depth) {
  if (depth <= leeway_) return;
  best_.depth = std::max(best_.depth, depth);
  if (weight * depth > best_.score) best_ = {weight * depth, best_.depth, quantity};
}

double Chooser::turn_breach(size_t actor) const {
  if (conditions_.turn(actor).width() == 0) return 0;
  const Actor& who = cast_.actors()[actor];
  const Seat& pose = program_.poses()[actor];
  const Point allowed = who.turns.ranges.size() > 1 ? direction(who.turns.nearest(pose.angle)) : pose.turn;
  return who.figure->radius * distance(program_.rotation(actor), allowed);
}

// Among the first so many cores of each actor, the pairs that have no normal yet.
void Chooser::among_cores(size_t looked_at, size_t most) {
  const std::vector<Seat>& poses = program_.poses();
  for (size_t first = 0; first < cast_.movers(); ++first) {
    for (size_t second = first + 1; second < poses.size(); ++second) {
      const double gap = cast_.gap(second);
      const auto radius = [&](size_t actor) { return cast_.actors()[actor].figure->radius; };
      if (distance(poses[first].at, poses[second].at) > radius(first) + radius(second) + gap) continue;
      const auto gather = [&](size_t actor, size_t other, std::vector<size_t>& near) {
        const std::vector<Convex>& cores = conditions_.side(actor).cores;
        near.clear();
        const size_t whole = cores.size() - cast_.actors()[actor].figure->chips;
        for (size_t core = 0; core < std::min(whole, radius(actor) == kInfinity ? 4 * most : most); ++core) {
          if (distance(poses[actor].of(cores[core].centre()), poses[other].at) <
              cores[core].radius() + radius(other) + gap)
            near.push_back(core);
        }
      };
      gather(first, second, near_[0]);
      gather(second, first, near_[1]);
      const bool is_new = conditions_.find(Quantity::of(Kind::bearing, first, 0, second)).depth < 0;
      const double weight = (is_new ? kNewPair : kPairWithBearing) * pairing(first, second).weight;
      for (const size_t a : near_[0]) {
        for (const size_t b : near_[1]) {
          if (std::max(a, b) < looked_at) continue;
          const Quantity pair = Quantity::of(Kind::normal, first, a, second, b);
          const double above = std::max(leeway_, std::min(best_.score / weight, best_.depth));
          const double depth = overlap(conditions_.first_core(pair), poses[first], conditions_.second_core(pair),
                                       poses[second], gap, above);
          if (depth > above) consider(pair, weight, depth);
        }
      }
    }
  }
}

// Standoffs beat normals while the cell is wide, and if the pair clashes before it first comes free.
std::optional<Quantity> Chooser::loosest_by_bearing(size_t first, size_t second) {
  if (!cast_.has_bearing(first, second)) return std::nullopt;
  const Condition bearing = conditions_.find(Quantity::of(Kind::bearing, first, 0, second));
  if (bearing.depth < 0) return bearing.quantity;
  const bool is_convex = program_.is_convex(bearing);
  if (!is_convex && !program_.is_too_near(bearing)) return std::nullopt;
  const double narrowest = is_convex ? kNarrowestConvexCell : kNarrowestCell;
  std::optional<Quantity> loosest;
  double most = 0;
  const auto weigh = [&](const Condition& condition, double lever) {
    const double loss = lever * condition.width() * condition.width();
    if (condition.width() < narrowest || loss <= most) return;
    most = loss;
    loosest = condition.quantity;
  };
  weigh(bearing, 2 * distance(program_.poses()[first].at, program_.poses()[second].at));
  for (const size_t actor : {first, second}) weigh(conditions_.turn(actor), cast_.actors()[actor].figure->radius);
  return loosest;
}

// Where a corner meets the actor's edge, a turn loses in step with the edge's length. A chip has a short one.
std::optional<Quantity> Chooser::with_chip(Quantity pair, size_t actor) const {
  const std::span<const Convex> cores = conditions_.side(actor).cores;
  const bool is_first = actor == pair.first;
  std::uint16_t& own = is_first ? pair.first_core : pair.second_core;
  if (cast_.actors()[actor].figure->chips == 0 || own != 0 || conditions_.turn(actor).width() > kTurnForChips)
    return std::nullopt;
  const Convex& other = is_first ? conditions_.second_core(pair) : conditions_.first_core(pair);
  const Seat& seat = program_.poses()[actor];
  const Seat& of_other = program_.poses()[is_first ? pair.second : pair.first];
  const auto corner_at = [&](double angle) { return other.corner_at(angle + 180 - of_other.angle); };
  const Point corner = corner_at(conditions_.find(pair).range().middle() + (is_first ? 0 : 180));
  const Point seen = unrotated(of_other.of(corner) - seat.at, seat.turn);
  const auto chip =
      std::ranges::min_element(cores.subspan(1), {}, [&](const Convex& one) { return distance(one.middle(), seen); });
  const double outward = chip->angles().back() + seat.angle;
  if (corner_at(outward - kNearlyFlat) != corner_at(outward + kNearlyFlat) ||
      overlap(*chip, seat, other, of_other, cast_.gap(pair.second), leeway_) <= leeway_)
    return std::nullopt;
  own = static_cast<std::uint16_t>(&*chip - cores.data());
  return pair;
}

Quantity Chooser::loosest_of_cell(Quantity pair) const {
  const Condition normal = conditions_.find(pair);
  const std::array<size_t, 2> actors{pair.first, pair.second};
  if (normal.depth < 0) {
    for (const size_t actor : actors) {
      const Condition& turn = conditions_.turn(actor);
      const bool is_listed = turn.width() > 0 && cast_.actors()[actor].turns.is_listed();
      if (is_listed || turn.width() > kWidestTurn) return turn.quantity;
    }
    return pair;
  }
  const std::optional<size_t> side = loosest_turn(program_.cell_of(normal));
  if (!side) return pair;
  const std::optional<Quantity> chipped = with_chip(pair, actors[*side]);
  return chipped ? loosest_of_cell(*chipped) : conditions_.turn(actors[*side]).quantity;
}

const Choice& Chooser::choose(double leeway) {
  leeway_ = leeway;
  best_ = {};
  for (size_t actor = 0; actor < cast_.movers(); ++actor) {
    if (conditions_.flip(actor).width() > 0) return best_ = {1, 1, conditions_.flip(actor).quantity};
    consider(conditions_.turn(actor).quantity, pairing(actor, actor).weight, turn_breach(actor));
  }
  if (cast_.is_rectangle()) {
    const Point sides = program_.half_sides();
    const double grown = program_.simplex().objective();
    const double root = std::sqrt(std::max(0.0, sides.x - grown) * std::max(0.0, sides.y - grown));
    consider(conditions_.aspect().quantity, 1, 2 * (root - cast_.half_sides(1).x));
  }
  const std::vector<Seat>& poses = program_.poses();
  for (const Condition& normal : conditions_.of_pairs()) {
    const Quantity pair = normal.quantity;
    if (pair.kind != Kind::normal) continue;
    const double weight = pairing(pair.first, pair.second).weight;
    const double above = std::max(leeway_, std::min(best_.score / weight, best_.depth));
    const double depth = overlap(conditions_.first_core(pair), poses[pair.first], conditions_.second_core(pair),
                                 poses[pair.second], cast_.gap(pair.second), above);
    if (depth > above) consider(pair, weight, depth);
  }
  size_t looked_at = 0;
  for (const auto& [depth, most] : kLooks) {
    if (best_.depth < depth) among_cores(std::exchange(looked_at, most), most);
  }
  if (best_.score == 0 || best_.quantity.kind != Kind::normal) return best_;
  const Quantity pair = best_.quantity;
  const std::optional<Quantity> coarse =
      conditions_.find(pair).depth < 0 ? loosest_by_bearing(pair.first, pair.second) : std::nullopt;
  best_.quantity = coarse ? *coarse : loosest_of_cell(pair);
  return best_;
}

}  // namespace snug::written
