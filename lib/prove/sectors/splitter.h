// Lays out the cases of a condition, and numbers them as the nogoods know them.
#pragma once

#include "prove/sectors/nogoods.h"
#include "prove/sectors/outlooks.h"
#include "prove/sectors/relaxation.h"

namespace snug {

class Splitter {
 public:
  Splitter(SectorModel& model, Relaxation& relaxation) : relaxation_(relaxation), outlooks_(model) {}

  // Numbers the conditions of a root, which must last until the next start.
  void start(const Hypothesis& root, Conditions& conditions, Nogoods& nogoods);
  // How a bearing is first split depends on the turns so far, and each way has its own choices.
  void update_outlooks(Conditions& conditions, Nogoods& nogoods) const;
  void split(const Condition& condition, Nogoods& nogoods, std::vector<Condition>& cases);
  // The case nearest to the solution is the likeliest to hold a layout.
  void put_nearest_first(const Conditions& conditions, const Condition& condition, std::vector<Condition>& cases);
  // Whether the numbers will mean the same at the next start. A no-fit polygon is known by its address, which another
  // may have by then.
  bool numbers_last() const { return !has_no_fits_; }

 private:
  Relaxation& relaxation_;
  Outlooks outlooks_;
  const Hypothesis* root_ = nullptr;
  bool has_no_fits_ = false;
};

}  // namespace snug
