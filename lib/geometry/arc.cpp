#include "geometry/arc.h"

namespace snug {

void append_arc(Ring& ring, Point centre, Point spoke, double angle, double error, Approximation side) {
  const double radius = length(spoke);
  if (radius == 0 || angle == 0) return;
  // Tangents over a step s stand radius * (1 / cos(s / 2) - 1) off the arc, and chords less.
  const double ratio = error / radius;
  const double longest = std::min(2 * std::atan(std::sqrt(ratio * (2 + ratio))), std::numbers::pi / 2);
  const double steps = std::ceil(std::abs(angle) / longest * (1 - 4 * kEpsilon));
  check_edge_limit(static_cast<double>(ring.size()) + steps);
  const double step = angle / steps;
  const bool outer = side == Approximation::outer;
  const Point reach = outer ? (1 / std::cos(step / 2)) * spoke : spoke;
  for (int i = outer ? 0 : 1; i < steps; ++i) {
    const double turn = (outer ? i + 0.5 : i) * step;
    ring.push_back(centre + rotated(reach, {std::cos(turn), std::sin(turn)}));
  }
}

}  // namespace snug
