#include "prove/written/chooser.h"

namespace snug::written {
namespace {

using Kind = Quantity::Kind;

constexpr double kSizePower = 0.3;
constexpr double kLearningRate = 0.1;
constexpr double kLeastUse = 0.02;

}  // namespace

Chooser::Chooser(const Cast& cast, const Conditions& conditions, const NodeProgram& program)
    : cast_(cast), conditions_(conditions), program_(program) {
  const auto bulk = [&](const Actor& actor) {
    return std::pow(std::min(1.0, actor.figure->area / cast.actors()[0].figure->area), 0.3);
  };
  for (size_t first = 0; first < cast.movers(); ++first) {
    for (const Actor& second : cast.actors()) {
      const double both = bulk(cast.actors()[first]) * bulk(second);
      pairings_.push_back({both, 1, both});
    }
  }
}

void Chooser::learn(Quantity quantity, bool was_needed) {
  if (quantity.kind != Kind::turn && quantity.kind != Kind::normal) return;
  Pairing& both = pairing(quantity.first, quantity.kind == Kind::turn ? quantity.first : quantity.second);
  both.use += 0.1 * ((was_needed ? 1 : kLeastUse) - both.use);
  both.weight = both.bulk * std::pow(both.use, 3);
}

void Chooser::consider(Quantity quantity, double weight, double depth) {
  if (depth <= leeway_) return;
  best_.depth = std::max(best_.depth, depth);
  if (weight * depth > best_.score) best_ = {weight * depth, best_.depth, quantity};
}

double Chooser::turn_breach(size_t actor) const {
  if (conditions_.turn(actor).width() == 0) return 0;
  const Actor& who = cast_.actors()[actor];
  const Pose& pose = program_.poses()[actor];
  const Point allowed = who.turns.ranges.size() > 1 ? direction(who.turns.nearest(pose.angle)) : pose.turn;
  return who.figure->radius * distance(program_.rotation(actor), allowed);
}

// Among the first so many cores of each actor, the pairs that have no normal yet.
void Chooser::among_cores(size_t looked_at, size_t most) {
  const std::vector<Pose>& poses = program_.poses();
  for (size_t first = 0; first < cast_.movers(); ++first) {
    for (size_t second = first + 1; second < poses.size(); ++second) {
      const double gap = cast_.gap(second);
      const auto radius = [&](size_t actor) { return cast_.actors()[actor].figure->radius; };
      if (distance(poses[first].at, poses[second].at) > radius(first) + radius(second) + gap) continue;
      const auto gather = [&](size_t actor, size_t other, std::vector<size_t>& near) {
        const std::vector<Convex>& cores = conditions_.side(actor).cores;
        near.clear();
        for (size_t core = 0; core < std::min(cores.size(), radius(actor) == kInfinity ? 4 * most : most); ++core) {
          if (distance(poses[actor].of(cores[core].centre()), poses[other].at) <
              cores[core].radius() + radius(other) + gap)
            near.push_back(core);
        }
      };
      gather(first, second, near_[0]);
      gather(second, first, near_[1]);
      const double weight = 0.4 * pairing(first, second).weight;
      for (const size_t a : near_[0]) {
        for (const size_t b : near_[1]) {
          if (std::max(a, b) < looked_at) continue;
          const Quantity pair = Quantity::of(Kind::normal, first, a, second, b);
          const double above = std::max(leeway_, best_.score / weight);
          const double depth = overlap(conditions_.first_core(pair), poses[first], conditions_.second_core(pair),
                                       poses[second], gap, above);
          if (depth > above) consider(pair, weight, depth);
        }
      }
    }
  }
}

// A normal's cone loses the bulge of the no-fit polygon over its chord. A turn loses in step with its width and with
// the length of the boundary that may touch.
Quantity Chooser::loosest_of_cell(Quantity pair) const {
  const Condition normal = conditions_.find(pair);
  const std::array<size_t, 2> actors{pair.first, pair.second};
  std::pair<double, Quantity> loosest{0, pair};
  if (normal.depth < 0) {
    for (const size_t actor : actors) {
      const Condition& turn = conditions_.turn(actor);
      const bool is_listed = turn.width() > 0 && cast_.actors()[actor].turns.is_listed();
      if (is_listed || turn.width() > 100) return turn.quantity;
    }
    return pair;
  }
  const AngleRange range = normal.range();
  std::array<const Convex*, 2> cores{&conditions_.first_core(pair), &conditions_.second_core(pair)};
  Point chord = cast_.gap(pair.second) * (normal.cone.high - normal.cone.low);
  Point start = cast_.gap(pair.second) * normal.cone.low;
  for (const size_t side : {0U, 1U}) {
    const Pose& pose = program_.poses()[actors[side]];
    const Condition& turn = conditions_.turn(actors[side]);
    const auto corner = [&](double angle) { return cores[side]->corner_at(angle + (side == 0 ? 0 : 180)); };
    const Point facing = side == 0 ? pose.turn : -pose.turn;
    start = start + rotated(corner(range.low - pose.angle), facing);
    chord = chord + rotated(corner(range.high - pose.angle) - corner(range.low - pose.angle), facing);
    const double touching = distance(corner(range.low - turn.range().high), corner(range.high - turn.range().low));
    const double width = radians(turn.width());
    const double loss = width * (touching / 4 + 0.3 * width * cores[side]->radius() / 8);
    if (loss > loosest.first) loosest = {loss, turn.quantity};
  }
  if (normal.width() > 8 * std::max(conditions_.turn(pair.first).width(), conditions_.turn(pair.second).width()))
    return pair;
  if (0 > 0 && loosest.first > 0)
    return program_.breach_at_poses(normal).most() <
                   0 * best_.score / pairings_[pair.first * cast_.actors().size() + pair.second].weight
               ? pair
               : loosest.second;
  double bulge = 0;
  if (length(chord) > 1e-13) {
    const Point outward = -left_normal(unit(chord));
    bulge = cores[0]->reach(unrotated(outward, program_.poses()[pair.first].turn)) +
            cores[1]->reach(unrotated(-outward, program_.poses()[pair.second].turn)) + cast_.gap(pair.second) -
            dot(outward, start);
  }
  const double width = radians(range.width());
  return 3 * bulge + 0.5 * width * width * std::min(1.0, loosest.first * 1e9) * (0 > 0 ? length(chord) / width : 1) >=
                 loosest.first
             ? pair
             : loosest.second;
}

const Choice& Chooser::choose(double leeway) {
  leeway_ = leeway;
  best_ = {};
  for (size_t actor = 0; actor < cast_.movers(); ++actor) {
    if (conditions_.flip(actor).width() > 0) return best_ = {1, 1, conditions_.flip(actor).quantity};
    consider(conditions_.turn(actor).quantity, 1 * pairing(actor, actor).weight, turn_breach(actor));
  }
  if (cast_.is_rectangle()) {
    const Point sides = program_.half_sides();
    const double grown = program_.simplex().objective();
    const double root = std::sqrt(std::max(0.0, sides.x - grown) * std::max(0.0, sides.y - grown));
    consider(conditions_.aspect().quantity, 1, 2 * (root - cast_.half_sides(1).x));
  }
  const std::vector<Pose>& poses = program_.poses();
  for (const Condition& normal : conditions_.normals()) {
    const Quantity pair = normal.quantity;
    const double weight = pairing(pair.first, pair.second).weight;
    const double above = std::max(leeway_, best_.score / weight);
    const double depth = overlap(conditions_.first_core(pair), poses[pair.first], conditions_.second_core(pair),
                                 poses[pair.second], cast_.gap(pair.second), above);
    if (depth > above) consider(pair, weight, depth);
  }
  const auto few = size_t(3);
  among_cores(0, few);
  if (best_.depth < 0.03) among_cores(few, 12);
  if (best_.depth < 0.003) among_cores(12, 1 << 14);
  if (best_.score > 0 && best_.quantity.kind == Kind::normal) best_.quantity = loosest_of_cell(best_.quantity);
  return best_;
}

}  // namespace snug::written
