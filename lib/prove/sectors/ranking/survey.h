// Where a relaxation's solution overlaps and which rows bear its load, by body and by pair. It only guides choices.
//
// Lengths are in radii of the largest part. Forces are multipliers, scaled so that the walls together bear 2.
#pragma once

#include "prove/sectors/moved_discs.h"

namespace snug {

class Survey {
 public:
  struct OfPair {
    double distance = 0;
    double depth = -1;      // Of the deepest of their large discs. Negative if those are apart.
    double shortfall = 0;   // Of the distance, against the standoff at their present angles.
    double crowding = 0;    // The same, if both were discs of their area.
    double cut_force = 0;   // On its cuts.
    double cone_force = 0;  // On the cone of its bearing.

    double force() const { return cut_force + cone_force; }
  };

  struct OfBody {
    double radius = 0;
    double mean_radius = 0;
    double shrinking = 0;  // What its radius loses by a rotation that is too short.
    double force = 0;
    double wall_force = 0;
    double cut_force = 0;
    double turn_force = 0;
    double total_depth = 0;
    double most_depth = 0;
    double known_shortfall = 0;   // In all pairs whose bearing has a cone.
    double fresh_shortfall = 0;   // In the others.
    double loaded_shortfall = 0;  // Each times its force.
    std::uint64_t partners = 0;   // A bit for each body whose bearing with it has a cone.

    double shortfall() const { return known_shortfall + fresh_shortfall; }
  };

  struct OfNode {
    double wall_force = 0;  // Before scaling.
    double room = 0;        // How much deeper the loaded contacts must become to refute it.
    double most_depth = 0;
    double most_fresh_depth = 0;
    double total_depth = 0;
    double total_shortfall = 0;
  };

  static constexpr size_t kMostBodies = 64;

  explicit Survey(const DiscModel& model);
  // All flips must be decided.
  void take(const Conditions& conditions, Relaxation& relaxation);

  const OfNode& node() const { return node_; }
  const OfBody& body(Body body) const { return bodies_[body]; }
  const OfPair& pair(Body a, Body b) const { return pairs_[index_of(a, b)]; }
  // How far a body of the usual girth would reach through the walls, in sum.
  double wall_crowding(Body body, const Relaxation& relaxation) const;

 private:
  size_t index_of(Body a, Body b) const { return std::min(a, b).number() * model_.bodies() + std::max(a, b).number(); }
  void take_forces(const Relaxation& relaxation);
  void take_pair(const Conditions& conditions, const Condition& bearing, Relaxation& relaxation);

  const DiscModel& model_;
  double per_length_ = 0;
  PerBody<OfBody> blank_bodies_;
  PerBody<OfBody> bodies_;
  MovedDiscs moved_;
  std::vector<OfPair> pairs_;
  std::vector<LinearProgram::Load> loads_;
  OfNode node_;
};

}  // namespace snug
