// Plans the thresholds at which the search asks "is there a layout this small?".
//
// A depth-first search proves nothing until it ends. So beside the final question, lower ones make the bound rise.
// Each is a search of its own that costs a few times the last. Cost is taken to grow exponentially with the threshold,
// at the rate last seen.
#pragma once

#include "geometry/point.h"

namespace snug {

class ThresholdPlanner {
 public:
  // Strictly between the two.
  double next(double bound, double goal) const;
  // The effort after which the next lower question has proved too high.
  double patience() const;
  // `copies`: how many took part. Questions with different numbers cannot be compared.
  void proved(double threshold, double effort, size_t copies);
  void abandoned(double threshold);
  // A hopeful guess at the effort of the final question, of so many copies. Infinite if nothing is known of those.
  double forecast(double goal, size_t copies = 0) const;
  // What the forecast leaves of it after so much was spent. Infinite once it has proved far too low.
  double hoped_rest(double goal, size_t copies, double spent) const;

 private:
  double threshold_ = 0;
  double effort_ = 0;
  size_t copies_ = 0;
  double rate_ = 0;  // Of the logarithm of effort, against the threshold. Zero until two lower questions are known.
  double ceiling_ = kInfinity;
  int abandoned_ = 0;
};

}  // namespace snug
