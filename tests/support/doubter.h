// Drivers that run a method of bounding alone, with no search for layouts that could hide a wrong "no".
#pragma once

#include "compact/compact.h"
#include "prove/method.h"
#include "prove/symmetry.h"
#include "support/jigsaw.h"

namespace snug {

// Accepts no layout, so the method can only refute a hypothesis or hand it back.
class Doubter : public Driver {
 public:
  Doubter(double cutoff, std::uint64_t nodes) : cutoff_(cutoff), nodes_left_(nodes) {}

  double cutoff() const override { return cutoff_; }
  size_t leading_copies() const override { return 1 + nodes_left_ % 5; }
  bool visit(std::uint64_t nodes, double) override {
    nodes_left_ -= std::min(nodes, nodes_left_);
    return !stopping();
  }
  bool stopping() const override { return nodes_left_ == 0; }
  bool wants_work() const override { return nodes_left_ % 3 == 0; }
  void hand_over(Hypothesis hypothesis) override { open.push_back(std::move(hypothesis)); }
  bool offer(const Configuration&) override { return false; }
  bool wants_all() const override { return false; }
  void close(double) override {}
  void give_up(Hypothesis hypothesis) override { stuck.push_back(std::move(hypothesis)); }

  std::vector<Hypothesis> open;
  std::vector<Hypothesis> stuck;

 private:
  double cutoff_;
  std::uint64_t nodes_left_;
};

// The slow twin of a normal: the direction along which the second lies farthest beyond the first, in degrees.
inline double widest_parting(const Ring& first, const Ring& second) {
  std::pair<double, double> widest{-kInfinity, 0};
  const auto try_along = [&](Point way) {
    if (way == Point{}) return;
    double room = kInfinity;
    for (const Point a : first) {
      for (const Point b : second) room = std::min(room, dot(unit(way), b - a));
    }
    widest = std::max(widest, {room, angle_of(way)});
  };
  for_each_edge(first, [&](Point a, Point b) { try_along(-left_normal(b - a)); });
  for_each_edge(second, [&](Point a, Point b) { try_along(left_normal(b - a)); });
  for (const Point a : first) {
    for (const Point b : second) try_along(b - a);
  }
  return widest.second;
}

inline bool lies_in(const Scene& scene, const Configuration& solution, const Hypothesis& hypothesis) {
  // Well within the margin of the method, or a neighbour of the right hypothesis would pass for it.
  const double slack = scene.tolerance() / 1000;
  const auto at = [&](Body body, Point point) {
    return body == kContainer
               ? point
               : solution.poses[body.copy()].at + rotated(point, direction(solution.poses[body.copy()].angle));
  };
  const auto within_side = [&](const Side& side) {
    return dot(side.normal, at(side.second, {}) - at(side.first, {})) >= side.offset - slack;
  };
  const auto tile_at = [&](Body body, Point middle) {
    const std::vector<Tile>& tiles = scene.form(body.copy(), solution.poses[body.copy()].flip).tiles;
    const auto remoteness = [&](const Tile& tile) { return distance(vertex_mean({{tile.ring}}), middle); };
    Ring ring = std::ranges::min(tiles, {}, remoteness).ring;
    for (Point& point : ring) point = at(body, point);
    return ring;
  };
  const auto within_sector = [&](const Sector& sector) {
    if (sector.of_tiles) {
      return AngleSet{{sector.directions}}.allows(
          widest_parting(tile_at(sector.first, sector.from), tile_at(sector.second, sector.to)), 1e-10);
    }
    const Point vector = at(sector.second, sector.to) - at(sector.first, sector.from);
    return length(vector) >= sector.radius - slack && cross(direction(sector.directions.low), vector) >= -slack &&
           cross(vector, direction(sector.directions.high)) >= -slack;
  };
  return holds(hypothesis, solution, 0) && std::ranges::all_of(hypothesis.sides, within_side) &&
         std::ranges::all_of(hypothesis.sectors, within_sector) &&
         (!scene.container().has_far_corner() ||
          AngleSet{{hypothesis.diagonal}}.allows(angle_of(scene.container().extent(solution.size)), 1e-8));
}

// Follows a layout down the tree, with the cutoff at its very size. Every rule that prunes, skips or hands over must
// leave it in some open hypothesis.
inline bool keeps_layout(Method& method, const Scene& scene, const Configuration& solution, int rounds,
                         Random& random) {
  const auto has_solution = [&](const Hypothesis& hypothesis) { return lies_in(scene, solution, hypothesis); };
  Hypothesis followed = scene.root();
  for (; rounds > 0; --rounds) {
    Doubter doubter(solution.size.value, random.chance(0.5) ? 1 : random.below(300));
    method.explore(followed, doubter);
    if (std::ranges::any_of(doubter.stuck, has_solution)) break;
    // A neighbour that misses an angle by mere rounding need not keep the layout, so it comes last.
    std::ranges::stable_partition(doubter.open, [&](const Hypothesis& hypothesis) {
      return std::ranges::equal(hypothesis.turns, solution.poses,
                                [](const Turn& turn, const Pose& pose) { return turn.angles.allows(pose.angle); });
    });
    const auto next = std::ranges::find_if(doubter.open, has_solution);
    if (next == doubter.open.end()) return false;
    followed = *next;
    // As if it had been through a file.
    if (random.chance(0.3)) followed.trail.reset();
  }
  return true;
}

// Keeps the whole tree in one call, so that all that is learnt is used, and stops at the first layout.
class Seeker final : public Doubter {
 public:
  Seeker(const Scene& scene, double cutoff, std::uint64_t nodes) : Doubter(cutoff, nodes), scene_(scene) {}

  size_t leading_copies() const override { return scene_.copies(); }
  bool stopping() const override { return found || !stuck.empty() || Doubter::stopping(); }
  bool wants_work() const override { return false; }
  bool offer(const Configuration& configuration) override {
    if (found) return false;
    const Descent descent = compact(scene_, configuration);
    found = descent.is_layout(scene_) && descent.configuration.size.value <= cutoff() * (1 + 1e-8);
    return false;
  }

  bool found = false;

 private:
  const Scene& scene_;
};

}  // namespace snug
