// One thread's way to the cuts of a cell: those that are known, and now and then a new one.
#pragma once

#include <memory>

#include "model/random.h"
#include "prove/sectors/cuts/cut_maker.h"
#include "prove/sectors/cuts/cut_store.h"

namespace snug {

class CutFinder {
 public:
  CutFinder(Standoffs& standoffs, CutStore& store);

  // Each gives a cut that the pose breaks by more than `above`, or nothing.
  std::optional<PairCut> known(const Cell& cell, const PairPose& pose, double above);
  std::optional<PairCut> fresh(const Cell& cell, const PairPose& pose, double above, Grain grain = {});
  // Whether to look for a fresh one. After the free tries at a cell, the chance falls with the cube of their number.
  bool is_worth_a_try(const Cell& cell, double free_tries);

  // At the pose's own angles.
  double rough_standoff(const Cell& cell, const PairPose& pose, int level = 0);
  // Roughly, whether the pivots are within their standoff.
  bool is_too_near(const Cell& cell, const PairPose& pose);
  std::uint64_t attempts() const { return maker_.attempts(); }
  double effort() const { return maker_.effort(); }

 private:
  CellCuts& at_hand(const Cell& cell);

  Standoffs& standoffs_;
  CutStore& store_;
  CutMaker maker_;
  int (*most_broken_)(const CutArray&, int, const float (&)[CutArray::kTerms], float);
  std::vector<std::unique_ptr<CellCuts>> at_hand_;
  std::vector<Support> supports_;
  Random random_{0};
};

}  // namespace snug
