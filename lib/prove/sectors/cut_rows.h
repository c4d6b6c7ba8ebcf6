// The rows that keep two parts apart by their true outlines, once the bearing between them has a cone.
#pragma once

#include "prove/sectors/core_rows.h"
#include "prove/sectors/cuts/cut_finder.h"
#include "prove/sectors/sector_model.h"

namespace snug {

class CutRows {
 public:
  enum class Source { known, fresh };

  CutRows(SectorModel& model, CoreRows& cores);

  // Whether the pair may have a bearing condition.
  bool serves(Body first, Body second) const { return standoffs_.covers(first) && standoffs_.covers(second); }
  // Whether its cuts are close to exact even in narrow cells.
  bool is_sharp(Body first, Body second) const {
    return serves(first, second) &&
           standoffs_.are_convex(standoffs_.form(first, false), standoffs_.form(second, false));
  }
  // Before the rows of a node.
  void start(const Conditions& conditions);
  // For each pair, at most one cut that the solution breaks by more than `leeway`. False if there was none.
  bool add_broken(const Conditions& conditions, double leeway, Source source, LinearProgram& program);
  // Whether the solution has the pair about within its standoff. If not, no cut will ever part them.
  bool is_too_near(const Conditions& conditions, const Condition& bearing, const LinearProgram& program);
  double rough_standoff(const Conditions& conditions, const Condition& bearing, const LinearProgram& program);
  double effort() const { return finder_.effort(); }

 private:
  struct Pair {
    const Condition* bearing = nullptr;
    Cell cell = {};  // Turned back by `turn`.
    Point turn = {};
    double reach = 0;
    bool is_sharp = false;
  };

  std::optional<PairCut> fresh(const Conditions& conditions, const Pair& pair, const PairPose& pose, double above);
  Cell cell_of(const Conditions& conditions, const Condition& bearing) const;
  Grain convex_grain(const Cell& cell, double depth, Grain of_slices) const;

  const SceneStandoffs& standoffs_;
  CoreRows& cores_;
  CutFinder finder_;
  std::vector<Pair> pairs_;
  std::uint64_t nodes_ = 0;
  std::array<Point, Standoffs::steps(0)> views_;  // The directions of the coarsest steps.
};

}  // namespace snug
