// How far apart the pivots of two parts must be, by the bearing from the first to the second and by their angles.
//
// Angles are counted in steps, and each level has twice as many to a turn as the one before. An entry is named by
// `view`, the bearing less the first angle, and `twist`, the second angle less the first.
//
// 1. At any distance below an entry the parts overlap or break the gap, by more than the model's margin.
// 2. That holds whenever the bearing less each angle is within one step of what the entry says.
// 3. An entry is the first distance at which the parts come free, or somewhat less. Farther out they may clash again.
//
// Tables are made as they are needed, and any number of threads may use them. Lengths are in the model's unit.
#pragma once

#include <atomic>
#include <mutex>
#include <vector>

#include "prove/sectors/cuts/cut_kernels.h"
#include "prove/sectors/disc_model.h"

namespace snug {

class Standoffs {
 public:
  static constexpr int kLevels = 5;
  static constexpr int steps(int level) { return 96 << level; }
  static constexpr int kFinestSteps = 96 << (kLevels - 1);

  explicit Standoffs(const DiscModel& model);

  // A part one way up.
  size_t form(Body body, bool flip) const { return 2 * model_.scene().part_of(body.copy()) + (flip ? 1 : 0); }
  // Not if the body has too many vertices.
  bool covers(Body body) const { return body != kContainer && forms_[form(body, false)].shape != nullptr; }
  // Of the form's farthest point, with half the gap.
  double reach(size_t form) const { return forms_[form].reach; }
  // With many different parts, fine tables would take too much memory.
  int finest_level() const { return finest_level_; }

  // The entries for each view, as a line (see cut_kernels.h). The twist is from 0 to below a turn.
  const float* line(size_t first_form, size_t second_form, int level, int twist);

 private:
  template <class Value>
  struct Lazy {
    std::once_flag made;
    Value value;
  };
  struct Sliced {
    Region core;
    AlignedVector<float> ends;
    int scanlines = 0;
    // Threads that need the same slices share the views out in batches, instead of waiting for each other.
    std::vector<std::once_flag> batches;
    std::atomic<size_t> next_batch = 0;
  };
  struct FormTables {
    const Region* shape = nullptr;
    double reach = 0;
    Lazy<Region> body;
    Lazy<Sliced> sliced[kLevels];
  };
  using Bands = std::vector<Lazy<AlignedVector<float>>>;

  double shrinking() const;
  double spacing(int level) const;
  void prepare(FormTables& tables, int level, Sliced& sliced) const;
  void slice_batch(Sliced& sliced, int level, size_t batch) const;
  Slices slices(size_t form, int level);

  const DiscModel& model_;
  void (*sweep_)(Slices, Slices, int, int, int, float*);
  std::vector<FormTables> forms_;
  std::vector<Lazy<Bands>> tables_;
  double longest_reach_ = 0;
  int finest_level_ = kLevels - 1;
};

}  // namespace snug
