#include "model/width.h"

namespace snug {

double width_of(const Ring& ring, Point across) {
  const auto [low, high] = std::ranges::minmax(ring, {}, [&](Point point) { return dot(point, across); });
  return dot(high - low, across);
}

// Between two angles at which an edge of the hull lies flat, the width is a concave function. So it is least at such
// an angle, or at the end of a range.
Width least_width(const Scene& scene, Copy copy, Point across) {
  const AngleSet& allowed = scene.part(copy).angles;
  Width best;
  for (const bool flip : {false, true}) {
    if (flip && !scene.part(copy).may_flip) break;
    const Ring& hull = scene.form(copy, flip).hull;
    const auto consider = [&](double angle) {
      const double width = width_of(hull, unrotated(across, direction(angle)));
      if (width < best.width) best = {width, {{}, angle, flip}};
    };
    for (const AngleRange range : allowed.ranges) {
      consider(range.low);
      if (range.width() > 0) consider(range.high);
    }
    size_t far = 1;
    for (size_t i = 0; i < hull.size(); ++i) {
      const Point inward = left_normal(unit(hull[(i + 1) % hull.size()] - hull[i]));
      const auto height = [&](size_t vertex) { return dot(inward, hull[vertex % hull.size()] - hull[i]); };
      while (far < i + hull.size() && (far <= i || height(far + 1) >= height(far))) ++far;
      // The calipers can only stop short, so they never skip the least width.
      if (height(far) >= best.width) continue;
      for (const double half_turn : {0.0, 180.0}) {
        const double angle = angle_of(unrotated(across, inward)) + half_turn;
        consider(allowed.nearest(angle));
      }
    }
  }
  return best;
}

}  // namespace snug
