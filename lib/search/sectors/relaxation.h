// The linear program of one node: every layout within the node's conditions meets all of its rows.
//
// A copy has the variables (x, y, c, s), where c + is is its rotation, so each of its points is linear in them. The
// objective is the container's extent, or the root of a rectangle's area. Each row remembers the depth of the
// decision that it rests on, so that a proof can name the decisions that it needed.
#pragma once

#include <bitset>

#include "lp/dense_simplex.h"
#include "search/sectors/condition.h"

namespace snug {

inline constexpr size_t kMostDepth = 512;
using Depths = std::bitset<kMostDepth>;

// The conditions of a node. The flips and turns come first, so that each has a fixed place.
class Conditions {
 public:
  void reset(size_t copies) {
    copies_ = copies;
    all.assign(2 * copies + 3, {});
  }
  static size_t flip_index(size_t body) { return 2 * body; }
  static size_t turn_index(size_t body) { return 2 * body + 1; }
  size_t diagonal_index() const { return 2 * copies_ + 2; }
  size_t first_pair_index() const { return 2 * copies_ + 3; }
  const Condition& flip(size_t body) const { return all[flip_index(body)]; }
  const Condition& turn(size_t body) const { return all[turn_index(body)]; }

  std::vector<Condition> all;

 private:
  size_t copies_ = 0;
};

class Relaxation {
 public:
  enum class Outcome { refuted, solved, failed };

  explicit Relaxation(const DiscModel& model);

  // Sets the root's conditions and rows. False if the hypothesis is plainly empty.
  bool start(const Hypothesis& hypothesis, double cutoff, Conditions& conditions);
  void set_cutoff(double value);
  // Adds the rows by which `narrow` says more than `wide`.
  void impose(const Condition& narrow, const Condition& wide);
  // Walls and the unit circle are added as needed, until none is broken by more than `leeway`.
  // If refuted, `needed` gains the decisions that the proof took.
  Outcome solve(const Conditions& conditions, double leeway, Depths& needed);

  void save(DenseSimplex::Snapshot& snapshot) const { simplex_.save(snapshot); }
  void restore(const DenseSimplex::Snapshot& snapshot) { simplex_.restore(snapshot); }

  // The last solution.
  Point position(size_t body) const { return poses_[body].position; }
  Point rotation(size_t body) const { return poses_[body].rotation; }
  Point where(size_t body, Point point) const { return position(body) + rotated(point, rotation(body)); }
  Point extent() const;
  Point vector_of(const Condition& condition) const;
  double objective() const { return simplex_.objective(); }
  double cutoff() const { return cutoff_; }
  Configuration configuration(const Conditions& conditions) const;
  long pivots() const { return simplex_.pivots(); }

  // A `pieces` condition as the constraints of a hypothesis, in the scene's unit.
  void append_sides(const Condition& pieces, std::vector<Side>& sides) const;

 private:
  struct Columns {
    int x = -1;  // And y after it.
    int c = -1;  // And s after it. None if the angle is fixed from the start.
  };
  struct LinearPose {
    Point position;
    Point rotation{1, 0};
  };

  bool lay_out_variables(const Hypothesis& hypothesis, Conditions& conditions);
  void add(const Row& row, int depth);
  void add_term(Row& row, int& terms, size_t body, Point point, Point normal) const;
  void add_between(size_t first, Point from, size_t second, Point to, Point normal, double floor, int depth);
  void add_half_plane(const Condition& condition, Point normal, double floor);
  void add_wall(const Wall& wall, size_t body, const Disc& disc, int depth);
  bool add_broken_rows(const Conditions& conditions, double leeway);
  void read_poses();

  const DiscModel& model_;
  int (*farthest_disc_)(const double*, int, double, double, double);
  std::vector<Wall> walls_;  // In the model's unit, with the border taken off.
  DenseSimplex simplex_;
  std::vector<Variable> variables_;
  std::vector<Columns> columns_;
  int extent_ = 0;  // And a rectangle's width after it.
  std::vector<int> depth_of_row_;
  std::vector<LinearPose> poses_;
  double cutoff_ = 0;
};

}  // namespace snug
