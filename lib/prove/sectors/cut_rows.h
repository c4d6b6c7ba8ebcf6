// The rows that keep two parts apart by their true outlines, once the bearing between them has a cone.
#pragma once

#include "prove/sectors/condition.h"
#include "prove/sectors/cuts/cut_finder.h"
#include "prove/sectors/linear_program.h"
#include "prove/sectors/sector_model.h"

namespace snug {

class CutRows {
 public:
  enum class Source { known, fresh };

  explicit CutRows(SectorModel& model) : standoffs_(model.standoffs), finder_(model.standoffs, model.cuts) {}

  // Whether the pair may have a bearing condition.
  bool serves(Body first, Body second) const { return standoffs_.covers(first) && standoffs_.covers(second); }
  // For each pair, at most one cut that the solution breaks by more than `leeway`. False if there was none.
  bool add_broken(const Conditions& conditions, double leeway, Source source, LinearProgram& program);
  // Whether the solution has the pair about within its standoff. If not, no cut will ever part them.
  bool is_too_near(const Conditions& conditions, const Condition& bearing, const LinearProgram& program);
  double effort() const { return finder_.effort(); }

 private:
  Cell cell_of(const Conditions& conditions, const Condition& bearing) const;

  const SceneStandoffs& standoffs_;
  CutFinder finder_;
};

}  // namespace snug
