#include "search/ladder.h"

#include "search/knob.h"

namespace snug {
namespace {

// Less effort than this is not worth planning. Ten milliseconds.
constexpr double kTrifle = 1e4;
constexpr double kGrowth = 4;
// With a time limit that the final question would pass, finer rungs waste less of the last one.
constexpr double kGrowthUnderLimit = 2.5;
// A rung may cost at most this share of the final question.
constexpr double kLargestDetour = 1.0 / 10;
constexpr double kOverrun = 8;
constexpr double kFirstStep = 0.3;
constexpr double kLongestStep = 0.5;

}  // namespace

double Ladder::forecast(double goal) const { return effort_ * std::exp(std::min(100.0, rate_ * (goal - threshold_))); }

Ladder::Rung Ladder::next(double bound, double goal, double effort_left) const {
  if (knob("NOLADDER", 0) > 0) return {goal};
  const double base = std::max(effort_, kTrifle);
  const double patience = kOverrun * kGrowth * base * std::exp2(falls_);
  const bool in_time = forecast(goal) < effort_left;
  const double growth = in_time ? kGrowth : kGrowthUnderLimit;
  double step = kFirstStep * (goal - bound);
  if (rate_ > 0) {
    if (in_time && ceiling_ > goal && growth * base > kLargestDetour * forecast(goal)) return {goal, 8 * patience};
    step = std::min(kLongestStep * (goal - bound), std::log(growth * base / effort_) / rate_);
  }
  step = std::min(step, (ceiling_ - bound) / 2);
  return {goal - bound < 1e-3 * goal ? goal : bound + step, patience};
}

void Ladder::climbed(double threshold, double effort) {
  effort = std::max(effort, 1.0);
  if (effort_ > 0 && threshold > threshold_) {
    // A rung that cost no more than the last says little, so the rate only eases off.
    const double least = rate_ > 0 ? rate_ / 2 : 0.1 / (threshold - threshold_);
    rate_ = std::max(least, std::log(effort / effort_) / (threshold - threshold_));
  }
  threshold_ = threshold;
  effort_ = effort;
  ceiling_ = kInfinity;
  falls_ = 0;
}

void Ladder::fell(double bound, double threshold, double effort) {
  if (effort_ > 0 && threshold > bound) rate_ = std::max(rate_, std::log(2 * effort / effort_) / (threshold - bound));
  ceiling_ = threshold;
  ++falls_;
}

}  // namespace snug
