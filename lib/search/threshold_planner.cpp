#include "search/threshold_planner.h"

namespace snug {
namespace {

// Less effort than this is not worth planning. Five milliseconds.
constexpr double kTrifle = 5e3;
constexpr double kGrowth = 2.5;
constexpr double kOverrun = 6;
// As shares of the way to the goal.
constexpr double kFirstStep = 0.15;
constexpr double kLongestStep = 0.5;
// The growth slows towards the goal.
constexpr double kSlowing = 0.6;

}  // namespace

double ThresholdPlanner::forecast(double goal, size_t copies) const {
  if (copies > copies_) return kInfinity;
  return effort_ * std::exp(std::min(100.0, kSlowing * rate_ * (goal - threshold_)));
}

double ThresholdPlanner::hoped_rest(double goal, size_t copies, double spent) const {
  const double hoped = forecast(goal, copies);
  return spent > kOverrun * std::max(hoped, kTrifle) ? kInfinity : std::max(0.0, hoped - spent);
}

double ThresholdPlanner::patience() const {
  return kOverrun * kGrowth * std::max(effort_, kTrifle) * std::exp2(abandoned_);
}

double ThresholdPlanner::next(double bound, double goal) const {
  const double step =
      rate_ > 0 ? std::log(kGrowth * std::max(effort_, kTrifle) / effort_) / rate_ : kFirstStep * (goal - bound);
  return bound + std::min({step, kLongestStep * (goal - bound), (ceiling_ - bound) / 2});
}

void ThresholdPlanner::proved(double threshold, double effort, size_t copies) {
  effort = std::max(effort, 1.0);
  if (copies == copies_ && threshold > threshold_) {
    // A lower question that cost no more than the last says little, so the rate only eases off.
    const double least = rate_ > 0 ? rate_ / 2 : 0.1 / (threshold - threshold_);
    rate_ = std::max(least, std::log(effort / effort_) / (threshold - threshold_));
  }
  threshold_ = threshold;
  effort_ = effort;
  copies_ = copies;
  ceiling_ = kInfinity;
  abandoned_ = 0;
}

void ThresholdPlanner::abandoned(double threshold) {
  ceiling_ = threshold;
  ++abandoned_;
}

}  // namespace snug
