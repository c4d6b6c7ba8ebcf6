// Plans the thresholds at which the search asks "is there a layout this small?".
//
// A depth-first search proves nothing until it ends. So the bound climbs by rungs, each a search of its own that costs
// a few times the last, and the final question is asked once it looks no more than some rungs away. Cost is taken to
// grow exponentially with the threshold, at the rate last seen.
#pragma once

#include "geometry/point.h"

namespace snug {

class Ladder {
 public:
  struct Rung {
    double threshold = 0;
    double patience = kInfinity;  // The effort after which it has proved too high.
  };

  // `effort_left` is what the time limit allows.
  Rung next(double bound, double goal, double effort_left) const;
  void climbed(double threshold, double effort);
  void fell(double bound, double threshold, double effort);
  // The effort that the final question is expected to take.
  double forecast(double goal) const;

 private:
  double threshold_ = 0;
  double effort_ = 0;
  double rate_ = 0;  // Of the logarithm of effort, against the threshold. Zero until two rungs are known.
  double ceiling_ = kInfinity;
  int falls_ = 0;
};

}  // namespace snug
