#include "model/idle_holes.h"

#include "geometry/pinches.h"
#include "geometry/rounding.h"

namespace snug {
namespace {

// In tolerances. It is far more than decimal rounding may spoil an exact fit by.
constexpr double kThinnestNeck = 0.1;
constexpr double kSurely = 0.99;

// Whatever reaches into a hole lies within it whole: a part, an island of a part, or a flaw of the container.
// This is the least area that the outline of any of them encloses.
double least_lodger(const Problem& problem) {
  double least = kInfinity;
  for (const Part& part : problem.parts) {
    for (const Ring& ring : part.shape.rings) least = area(ring) > 0 ? std::min(least, area(ring)) : least;
  }
  for (const Ring& ring : problem.container.region.rings) least = area(ring) < 0 ? std::min(least, -area(ring)) : least;
  return least;
}

}  // namespace

bool has_pinch(const Problem& problem) {
  const double neck = kThinnestNeck * problem.tolerance();
  const auto pinches = [&](const Region& region) {
    return nearly_pinches(region, neck + least_separation(bounds(region)));
  };
  return std::ranges::any_of(problem.parts, pinches, &Part::shape) ||
         (problem.container.is_fixed() && pinches(problem.container.region));
}

std::vector<Region> shapes_without_idle_holes(const Problem& problem) {
  const double lodger = least_lodger(problem);
  const auto is_idle = [&](const Ring& ring) { return area(ring) < 0 && -area(ring) < kSurely * lodger; };
  std::vector<Region> shapes;
  bool any_idle = false;
  for (const Part& part : problem.parts)
    any_idle |= std::ranges::any_of(shapes.emplace_back(part.shape).rings, is_idle);
  // Through a pinch, one lobe of something large can lie in a small hole. Then the areas of rings say nothing.
  if (!any_idle || has_pinch(problem)) return shapes;
  for (Region& shape : shapes) std::erase_if(shape.rings, is_idle);
  return shapes;
}

}  // namespace snug
