// How far apart the pivots of two parts must be, by the bearing from the first to the second and by their angles.
//
// Angles are counted in steps, and each level has twice as many to a turn as the one before. An entry is named by
// `view`, the bearing less the first angle, and `twist`, the second angle less the first.
//
// 1. At any distance below an entry the parts overlap or break the gap, by more than the margin.
// 2. That holds whenever the bearing less each angle is within one step of what the entry says.
// 3. An entry is the first distance at which the parts come free, or somewhat less. Farther out they may clash again.
//
// Two convex forms may have sharper entries, for which 1 and 2 hold only in the mean: see convex_standoffs.h.
// Tables are made as they are needed, and any number of threads may use them. A form is a part one way up.
#pragma once

#include <span>
#include <vector>

#include "geometry/region.h"
#include "lp/aligned.h"
#include "model/once.h"
#include "prove/sectors/cuts/table_memory.h"

namespace snug {

class Standoffs {
 public:
  static constexpr int kLevels = 5;
  static constexpr int steps(int level) { return 96 << level; }
  static constexpr int kFinestSteps = 96 << (kLevels - 1);
  static_assert(kFinestSteps == kMostSteps);
  // Scanline 0 runs through the pivot. The others lie above and below it in turn.
  static size_t scanline_at(int height) { return static_cast<size_t>(height > 0 ? 2 * height - 1 : -2 * height); }

  virtual ~Standoffs() = default;

  // Of the form's farthest point, with half the gap.
  double reach(size_t form) const { return reaches_[form]; }
  // With many different parts, fine tables would take too much memory.
  int finest_level() const { return finest_level_; }
  // What a cut must allow for entries that hold only in the mean.
  virtual double mean_error(size_t /*first_form*/, size_t /*second_form*/, int /*level*/) const { return 0; }

  // The entries for each view, as a line (see cut_kernels.h). The twist is from 0 to below a turn.
  const Entry* line(size_t first_form, size_t second_form, int level, int twist);
  // The length that an entry of 1 stands for.
  double entry_unit() const { return grain() / 2; }
  // Those of so many twists in a row, which may go on past a turn.
  void lines(size_t first_form, size_t second_form, int level, int twist, std::span<const Entry*> found);

 protected:
  template <class Value>
  struct Lazy {
    Once made;
    Value value;
  };

  // A form that has no tables has the reach 0.
  Standoffs(std::vector<double> reaches, int finest_level);

  // Slices as they are made. All start empty.
  class SliceArray {
   public:
    SliceArray() = default;
    SliceArray(int level, int scanlines);

    // In grains, and rounded inward here. Threads may set different views at once.
    void set(int view, size_t scanline, double left, double right);
    Slices slices() const { return {ends_.data(), scanlines_}; }

   private:
    size_t steps_ = 0;
    int scanlines_ = 0;
    std::vector<End> ends_;
  };

  // Fills the lines of a band with entries, for the twists from `first_twist` on.
  virtual void fill(size_t first_form, size_t second_form, int level, int first_twist, Entry* lines);
  double grain() const { return longest_reach_ / (kFarthestEnd + 1); }
  double longest_reach() const { return longest_reach_; }

 private:
  using Bands = std::vector<Lazy<Entry*>>;

  // They lie within the form whenever it is within one step of their view.
  virtual Slices slices(size_t form, int level) = 0;

  Slices slices_with_spans(size_t form, int level);

  void (*sweep_)(Slices, Slices, int, int, Entry*);
  std::vector<double> reaches_;
  std::vector<Lazy<Bands>> tables_;
  std::vector<Lazy<std::vector<End>>> spans_;
  TableMemory memory_;
  double longest_reach_ = 0;
  int finest_level_;
};

}  // namespace snug
