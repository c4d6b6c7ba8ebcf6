#include "nest/moves/settler.h"

namespace snug {
namespace {

// A step ends this far outside a shape, so that rounding leaves no clash.
constexpr float kClearance = 1e-5F;
// Of places that cost the same, the nearest is taken.
constexpr float kCostOfMoving = 1e-4F;
constexpr float kRateOfWall = 1e30F;
constexpr int kMostSteps = 5;
constexpr double kReachAfterMiss = 0.7;
// As a share of the cost.
constexpr double kLeastGain = 0.02;
// All further steps seldom gain more than this many times what the next one does.
constexpr double kMostGains = 3;

Four clamped(Four v, float limit) { return most(least(v, Four{} + limit), Four{} - limit); }

}  // namespace

void SlopeModel::add(const PricedSlope& priced) {
  if (count_ == rates_.size()) return;
  depths_[count_ / 4][count_ % 4] = priced.slope.depth;
  xs_[count_ / 4][count_ % 4] = priced.slope.x;
  ys_[count_ / 4][count_ % 4] = priced.slope.y;
  rates_[count_] = priced.rate;
  tolls_[count_++] = priced.toll;
}

inline Four SlopeModel::cost(Four x, Four y) const {
  Four sum = {};
  for (size_t i = 0; i < count_; ++i) {
    const Four depth = depths_[i / 4][i % 4] + xs_[i / 4][i % 4] * x + ys_[i / 4][i % 4] * y;
    sum += depth > 0 ? rates_[i] * depth + tolls_[i] : Four{};
  }
  return sum;
}

SlopeModel::Step SlopeModel::best_step(float reach) const {
  const Four here = cost(Four{}, Four{});
  Four best = here, best_x = {}, best_y = {};
  for (size_t i = 0; i < count_; ++i) {
    const float nx = xs_[i / 4][i % 4], ny = ys_[i / 4][i % 4];
    const float foot = std::min(depths_[i / 4][i % 4] + kClearance, reach);
    const float longest = std::sqrt(std::max(0.0F, reach * reach - foot * foot));
    // Straight to this edge, then along it to each earlier one. Its own lane stays at the foot.
    for (size_t group = 0; group <= i / 4; ++group) {
      const Four depth = depths_[group] + kClearance - foot * (xs_[group] * nx + ys_[group] * ny);
      const Four growth = ys_[group] * nx - xs_[group] * ny;
      const Four along = clamped(-depth * growth / (growth * growth + 1e-12F), longest);
      const Four x = -foot * nx - along * ny, y = along * nx - foot * ny;
      const Four total = cost(x, y) + kCostOfMoving * (x * x + y * y);
      const auto is_better = total < best;
      best = least(total, best), best_x = is_better ? x : best_x, best_y = is_better ? y : best_y;
    }
  }
  size_t lane = 0;
  for (size_t i = 1; i < 4; ++i) lane = best[i] < best[lane] ? i : lane;
  return {{best_x[lane], best_y[lane]}, here[0] - best[lane]};
}

double Settler::settle(Point& at, const float* weights, double reach, double enough) {
  const double unit = floor_.unit();
  double cost = kInfinity;
  Point next = floor_.within_walls(at);
  for (int steps = 0; steps < kMostSteps; ++steps) {
    if (const double found = floor_.cost_and_slopes(next, weights, reach, slopes_); found < cost) {
      at = next;
      cost = found;
      if (cost == 0) break;
      model_.clear();
      floor_.each_wall(at, reach, [&](Slope wall) {
        model_.add({{wall.depth - kClearance, wall.x, wall.y}, kRateOfWall});
      });
      for (const PricedSlope& priced : slopes_) model_.add(priced);
    } else {
      // The model learns of what the step ran into.
      const Point back = (1 / unit) * (at - next);
      reach = kReachAfterMiss * unit * length(back);
      for (PricedSlope& priced : slopes_) {
        if (priced.slope.depth <= 0) continue;
        priced.slope.depth += static_cast<float>(dot({priced.slope.x, priced.slope.y}, back));
        if (priced.slope.depth <= 0) model_.add(priced);
      }
    }
    if (steps + 1 == kMostSteps) break;
    const SlopeModel::Step step = model_.best_step(static_cast<float>(reach / unit));
    effort_ += 0.04 + 0.002 * static_cast<double>(model_.size() * model_.size());
    if (step.gain < kLeastGain * cost || cost - kMostGains * step.gain > enough) break;
    next = floor_.within_walls(at + unit * step.move);
  }
  return cost;
}

}  // namespace snug
