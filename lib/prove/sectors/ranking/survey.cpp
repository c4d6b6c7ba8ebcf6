#include "prove/sectors/ranking/survey.h"

#include <numbers>

namespace snug {
namespace {

constexpr int kLargeDiscs = 8;
// The coarsest tables fall short of the true standoff by about this much.
constexpr double kLossOfTables = 0.03;

}  // namespace

Survey::Survey(const DiscModel& model) : model_(model), blank_bodies_(model.bodies()), moved_(model) {
  const Scene& scene = model.scene();
  double largest = 0;
  for (const Body body : scene.each_body()) largest = std::max(largest, model.cover(body, false).radius);
  per_length_ = 1 / largest;
  for (const Body body : scene.each_body()) {
    blank_bodies_[body] = {
        .radius = per_length_ * model.cover(body, false).radius,
        .mean_radius = per_length_ * std::sqrt(scene.form(body.copy()).area / std::numbers::pi) / model.unit()};
  }
}

void Survey::take_forces(const Relaxation& relaxation) {
  relaxation.program().list_loads(loads_);
  for (const LinearProgram::Load& load : loads_) node_.wall_force += load.first == kContainer ? load.force : 0;
  const double scale = node_.wall_force > 1e-6 ? 2 / node_.wall_force : 1;
  node_.room = scale * per_length_ * (relaxation.cutoff() - relaxation.objective());
  for (const LinearProgram::Load& load : loads_) {
    const double force = scale * load.force;
    OfBody& second = bodies_[load.second];
    if (load.first == load.second) {
      second.turn_force += per_length_ * force;
      continue;
    }
    bodies_[load.first].force += force;
    second.force += force;
    OfPair& pair = pairs_[index_of(load.first, load.second)];
    if (load.first == kContainer) {
      second.wall_force += force;
    } else if (load.has_lever) {
      pair.cut_force += force;
      bodies_[load.first].cut_force += force;
      second.cut_force += force;
    } else {
      pair.cone_force += force;
    }
  }
}

void Survey::take_pair(const Conditions& conditions, const Condition& bearing, Relaxation& relaxation) {
  const Body first = bearing.first;
  const Body second = bearing.second;
  OfPair& pair = pairs_[index_of(first, second)];
  OfBody* const both[] = {&bodies_[first], &bodies_[second]};
  if (bearing.has_cone) {
    both[0]->partners |= std::uint64_t{1} << second.number();
    both[1]->partners |= std::uint64_t{1} << first.number();
  }
  pair.distance = per_length_ * distance(relaxation.position(first), relaxation.position(second));
  const double apart = pair.distance - per_length_ * model_.gap(first);
  if (apart > both[0]->radius + both[1]->radius || !relaxation.has_cuts(first, second)) return;

  const DeepestPair deepest = moved_.deepest(first, second, DiscArray::kUnused / 2);
  pair.depth = per_length_ * (deepest.depth + model_.gap(first));
  pair.shortfall =
      std::max(0.0, per_length_ * relaxation.rough_standoff(conditions, bearing) + kLossOfTables - pair.distance);
  pair.crowding = std::max(0.0, both[0]->mean_radius + both[1]->mean_radius - apart);

  const double depth = std::max(0.0, pair.depth);
  node_.most_depth = std::max(node_.most_depth, depth);
  node_.most_fresh_depth = std::max(node_.most_fresh_depth, bearing.has_cone ? 0 : depth);
  node_.total_depth += depth;
  node_.total_shortfall += pair.shortfall;
  for (OfBody* body : both) {
    body->total_depth += depth;
    body->most_depth = std::max(body->most_depth, depth);
    body->loaded_shortfall += pair.shortfall * pair.force();
    (bearing.has_cone ? body->known_shortfall : body->fresh_shortfall) += pair.shortfall;
  }
}

void Survey::take(const Conditions& conditions, Relaxation& relaxation) {
  node_ = {};
  bodies_ = blank_bodies_;
  pairs_.assign(model_.bodies() * model_.bodies(), {});
  take_forces(relaxation);
  moved_.move(conditions, relaxation, kLargeDiscs);
  for (const Body body : model_.scene().each_body())
    bodies_[body].shrinking = (1 - length(relaxation.rotation(body))) * bodies_[body].radius;
  for (const Condition& bearing : conditions.bearings()) take_pair(conditions, bearing, relaxation);
}

double Survey::wall_crowding(Body body, const Relaxation& relaxation) const {
  const double girth = (bodies_[body].radius + bodies_[body].mean_radius) / 2;
  double sum = 0;
  for (const Wall& wall : relaxation.walls()) {
    const double room = wall.at(relaxation.extent()) - dot(wall.normal, relaxation.position(body));
    sum += std::max(0.0, girth - per_length_ * room);
  }
  return sum;
}

}  // namespace snug
