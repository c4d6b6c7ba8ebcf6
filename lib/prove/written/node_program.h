// The linear program of one node, and what each of its rows says in the words of the proof file.
//
// The objective is how much the container would have to grow, so a node is refuted when that is above zero.
#pragma once

#include "prove/sectors/cuts/cut_finder.h"
#include "prove/sectors/disc_kernels.h"
#include "prove/sectors/linear_program.h"
#include "prove/written/conditions.h"
#include "prove/written/slicer.h"

namespace snug::written {

struct Claim {
  // A `range` is a row about one turn or the aspect. The checker needs only its premise.
  enum class Rule { range, wall, apart, side, standoff, order, lead, left };

  Rule rule = Rule::range;
  std::uint64_t key = 0;  // The same for the same claim.
  Premises premises = {};
  size_t actor = 0;
  double angle = 0;                  // For `lead`, the step.
  std::array<Point, 2> points = {};  // For `standoff`, the factors of the rotations.
  Point push = {};                   // For `standoff`, as is the level.
  int level = 0;
  double magnitude = 0;  // More than the row can be off by, within the variables' ranges.
};

class NodeProgram {
 public:
  enum class Outcome { refuted, solved, failed };

  NodeProgram(const Cast& cast, const Conditions& conditions, Slicer& slicer, CutStore& store);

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
  const std::vector<Seat>& poses() const { return poses_; }
  Point rotation(size_t actor) const {
    return actor < cast_.movers() ? program_.rotation(body(actor)) : poses_[actor].turn;
  }
  Point half_sides() const { return program_.extent(); }
  cores::PairCell cell_of(const Condition& normal) const;
  // Whether its standoffs are close to exact even in narrow cells.
  bool is_convex(const Condition& bearing) const {
    const Cell cell = bearing_cell(bearing);
    return slicer_.are_convex(cell.first_form, cell.second_form);
  }
  // Whether the pair is about within its standoff. If not, a narrower bearing will not part them.
  bool is_too_near(const Condition& bearing) { return finder_.is_too_near(bearing_cell(bearing), pose_of(bearing)); }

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
  Cell bearing_cell(const Condition& bearing) const;
  PairPose pose_of(const Condition& bearing) const;
  Premises premises_of(const Condition& pair) const;
  void add_side(const Condition& bearing, double angle);
  bool add_standoffs(double leeway, bool fresh);
  void read_poses();

  const Cast& cast_;
  const Conditions& conditions_;
  LinearProgram program_;
  std::vector<Claim> claims_;
  const Slicer& slicer_;
  CutFinder finder_;
  cores::CellCuts cuts_;
  std::vector<cores::CellCuts::Kept*> cells_;  // For each condition of a pair. Null for a bearing.
  std::vector<SectorRim> rims_;
  int (*farthest_disc_)(const double*, int, double, double, double);
  std::vector<Seat> poses_;
};

}  // namespace snug::written
