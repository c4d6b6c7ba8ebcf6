// Makes a row that cuts a pose off from the convex hull of all that a pair can do within a cell.
//
// A small linear program proposes the factors, from a few places in the cell. The floor is then found by going through
// the whole table of standoffs, so the row is true whatever was proposed.
#pragma once

#include <optional>

#include "lp/dense_simplex.h"
#include "prove/sectors/cuts/cell.h"

namespace snug {

// A cut is made at the finest level, up to this one, where the cell's faces have no more entries.
struct Grain {
  int finest_level = Standoffs::kLevels - 1;
  int most_entries = 8000;
};

class CutMaker {
 public:
  explicit CutMaker(Standoffs& standoffs);

  // One that the pose breaks by more than `above`, if any is found. Its numbers are exact in single precision.
  // `supports` gains those that it meets.
  std::optional<PairCut> make(const Cell& cell, const PairPose& pose, double above, std::vector<Support>& supports,
                              Grain grain = {});
  // At which the cuts of the cell are made.
  static int level_of(const Cell& cell, const Standoffs& standoffs, Grain grain = {});
  std::uint64_t attempts() const { return attempts_; }
  double effort() const { return effort_; }

 private:
  // The steps of one level that cover a range.
  struct Axis {
    int low = 0;
    int count = 0;
    int high() const { return low + count - 1; }
  };

  // The directions along an axis, and a factor's dot product with each.
  struct Terms {
    std::vector<double> xs;
    std::vector<double> ys;
    std::vector<float> values;
  };

  void lay_terms(Terms& terms, int count, int from, int by) const;
  void lay_all_terms();
  static Axis axis_of(StepRange range, int level);
  void lay_grid(const Cell& cell, Grain grain);
  Point direction_at(int step) const;
  int wrapped(int step) const;
  void start_program(const PairPose& pose);
  const Entry& entry_at(const BoxPoint& place) const;
  void add_place(const BoxPoint& place);
  void add_first_places(std::span<const Support> supports);
  std::optional<PairPose> proposal() const;
  BoxPoint lowest_place(const PairPose& factors, int every);
  void keep_place(const BoxPoint& place, std::vector<Support>& supports) const;
  double floor_from(const PairPose& factors, double lowest) const;

  Standoffs& standoffs_;
  BoxPoint (*least_on_faces_)(const BoxFunction&, int);
  void (*fill_terms_)(const double*, const double*, int, double, double, float, float*);
  const Point* directions_;  // Of the finest steps.
  DenseSimplex program_;
  Cell cell_;
  int level_ = 0;
  int shift_ = 0;  // From its steps to the finest.
  Axis bearing_;
  Axis first_;
  Axis second_;
  Point middle_;  // Of the bearings.
  double half_cone_ = 0;
  double error_ = 0;
  std::vector<const Entry*> lines_;
  std::vector<BoxPoint> places_;
  Terms weights_;
  Terms first_terms_;
  Terms second_terms_;
  std::vector<float> zeros_;
  double effort_ = 0;
  std::uint64_t attempts_ = 0;
};

}  // namespace snug
