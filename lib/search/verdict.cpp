#include "search/verdict.h"

namespace snug {

double bound_needed(const Scene& scene, double value, double accuracy) {
  // A little more than needed, so that whoever checks the ratio in rounded arithmetic agrees.
  const double kept = 1 - accuracy * (1 - 1e-6);
  return value * (scene.container().area_exponent() == 2 ? std::sqrt(kept) : kept);
}

Result verdict(const Scene& scene, std::optional<Layout> best, double bound, double accuracy) {
  const bool shrinks = scene.container().shrinks();
  if (!best && bound == kInfinity) return {Status::infeasible};
  Result result{Status::unknown, std::move(best)};
  if (result.layout) {
    const double value = result.layout->size.value;
    result.status = shrinks && bound >= bound_needed(scene, value, accuracy) ? Status::optimal : Status::feasible;
    bound = std::min(bound, value);
  }
  if (shrinks) result.bound = bound;
  return result;
}

}  // namespace snug
