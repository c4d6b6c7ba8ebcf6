// The linear program of one node, and what each of its rows says in the words of the proof file.
//
// The objective is how much the container would have to grow, so a node is refuted when that is above zero.
#pragma once

#include "prove/sectors/disc_kernels.h"
#include "prove/sectors/linear_program.h"
#include "prove/written/cell_cuts.h"

namespace snug::written {

struct Claim {
  // A `range` is a row about one turn or the aspect. The checker needs only its premise.
  enum class Rule { range, wall, apart, order, lead, left };

  Rule rule = Rule::range;
  std::uint64_t key = 0;  // The same for the same claim.
  Premises premises = {};
  size_t actor = 0;
  double angle = 0;  // For `lead`, the step.
  std::array<Point, 2> points = {};
  double magnitude = 0;  // More than the row can be off by, within the variables' ranges.
};

class NodeProgram {
 public:
  enum class Outcome { refuted, solved, failed };

  struct Breach {
    double of_sides = 0;
    double of_chord = 0;

    double most() const { return std::max(of_sides, of_chord); }
  };

  NodeProgram(const Cast& cast, const Conditions& conditions);

  // Adds the rows of the last decision.
  void impose();
  // Walls, the unit circle and cuts are added as needed, until none is broken by more than `leeway`.
  Outcome solve(double leeway);
  void save(DenseSimplex::Snapshot& snapshot) const { program_.simplex().save(snapshot); }
  void restore(const DenseSimplex::Snapshot& snapshot) { program_.simplex().restore(snapshot); }

  // After `refuted`, its `proof` has the rows.
  const DenseSimplex& simplex() const { return program_.simplex(); }
  const Claim& claim(size_t row) const { return claims_[row]; }
  void add_premises(Depths& needed) const { program_.add_premises(needed); }

  // The last solution. In a pose, the rotation is made one that the turn's range has.
  const std::vector<Pose>& poses() const { return poses_; }
  Point rotation(size_t actor) const {
    return actor < cast_.movers() ? program_.rotation(body(actor)) : poses_[actor].turn;
  }
  Point half_sides() const { return program_.extent(); }
  // By how much the poses break the rows that the normal's cone would have if both turns were settled there.
  Breach breach_at_poses(const Condition& normal) const;
  size_t made() const { return cuts_.made; }

 private:
  struct SectorRim {
    std::uint64_t key = 0;
    Rim rim;
  };

  Body body(size_t actor) const { return actor < cast_.movers() ? Body(actor + 1) : kContainer; }
  // Of dot(normal, where the point lies). If the actor stands still, that is taken off the floor.
  LinearProgram::Term term(size_t actor, Point point, Point normal, double& floor) const;
  void note(Claim claim, double floor);
  void impose(const Condition& narrow, const Condition& wide);
  void add_symmetry();
  void add_walls(size_t actor, double leeway);
  void add_wall(size_t actor, const Fence& fence, const Disc& disc, int turn_depth);
  bool add_broken_rows(double leeway);
  bool add_cuts(double leeway, bool fresh);
  void read_poses();

  const Cast& cast_;
  const Conditions& conditions_;
  LinearProgram program_;
  std::vector<Claim> claims_;
  CellCuts cuts_;
  std::vector<Cell*> cells_;  // Of the node's normals.
  std::vector<SectorRim> rims_;
  int (*farthest_disc_)(const double*, int, double, double, double);
  std::vector<Pose> poses_;
};

}  // namespace snug::written
