// The linear program of one node: every layout within the node's conditions meets all of its rows.
//
// The objective is the container's extent, or the root of a rectangle's area. Each row remembers the decisions that it
// rests on, so that a proof can name the decisions that it needed.
#pragma once

#include "prove/sectors/core_rows.h"
#include "prove/sectors/cut_rows.h"
#include "prove/sectors/wall_rows.h"

namespace snug {

class Relaxation {
 public:
  enum class Outcome { refuted, solved, failed };

  explicit Relaxation(SectorModel& model)
      : model_(model.discs), walls_(model.discs), cores_(model.discs, program_), cuts_(model, cores_) {}

  // Sets the root's conditions and rows. False if the hypothesis is plainly empty.
  bool start(const Hypothesis& hypothesis, double cutoff, Conditions& conditions);
  void set_cutoff(double value);
  // Adds the rows by which `narrow` says more than `wide`.
  void impose(const Condition& narrow, const Condition& wide);
  // Walls, the unit circle and cuts are added as needed, until none is broken by more than `leeway`.
  // If refuted, `needed` gains the decisions that the proof took.
  Outcome solve(const Conditions& conditions, double leeway, Depths& needed);

  void save(DenseSimplex::Snapshot& snapshot) const { program_.simplex().save(snapshot); }
  void restore(const DenseSimplex::Snapshot& snapshot) { program_.simplex().restore(snapshot); }
  // Makes its solution the last one as well.
  void return_to(const DenseSimplex::Snapshot& snapshot) {
    restore(snapshot);
    program_.read_solution();
  }

  // The last solution.
  Point position(Body body) const { return program_.position(body); }
  Point rotation(Body body) const { return program_.rotation(body); }
  Point where(Body body, Point point) const { return position(body) + rotated(point, rotation(body)); }
  Point extent() const { return program_.extent(); }
  Point vector_of(const Condition& condition) const;
  double objective() const { return program_.simplex().objective(); }
  Configuration configuration(const Conditions& conditions) const;
  // Whether cuts could part the pair, in a narrow enough cell.
  bool cuts_can_part(const Conditions& conditions, Body first, Body second);
  bool has_cuts(Body first, Body second) const { return cuts_.serves(first, second); }
  // At the solution's angles, for a pair that has cuts.
  double rough_standoff(const Conditions& conditions, const Condition& bearing) {
    return cuts_.rough_standoff(conditions, bearing, program_);
  }
  bool has_sharp_cuts(Body first, Body second) const { return cuts_.is_sharp(first, second); }

  // As a value of the objective.
  double cutoff() const { return cutoff_; }
  const LinearProgram& program() const { return program_; }
  std::span<const Wall> walls() const { return walls_.walls(); }
  CoreRows& cores() { return cores_; }
  const CoreRows& cores() const { return cores_; }
  double effort() const;

  // A `tiles` condition as the constraints of a hypothesis, in the scene's unit.
  void append_sides(const Condition& tiles, std::vector<Side>& sides) const;

 private:
  bool lay_out_variables(const Hypothesis& hypothesis, Conditions& conditions);
  void take_sector(const Sector& sector, Conditions& conditions);
  void take_normal(Condition normal, Conditions& conditions);
  void add_leads(const std::vector<Lead>& leads);
  void add_between(Body first, Point from, Body second, Point to, Point normal, double floor, int depth);
  void add_half_plane(const Condition& condition, Point normal, double floor);
  bool add_broken_rows(const Conditions& conditions, double leeway);

  const DiscModel& model_;
  WallRows walls_;
  LinearProgram program_;
  CoreRows cores_;
  CutRows cuts_;
  double cutoff_ = 0;
};

}  // namespace snug
