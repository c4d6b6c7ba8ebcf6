#include "prove/sectors/contact_discs.h"

#include "geometry/set_operations.h"

namespace snug {

Disc disc_near(const Boundary& outline, Point point, double largest) {
  const auto [foot, edge] = outline.nearest(point);
  const bool is_inside = outline.contains(point);
  Point inward = left_normal(edge->to - edge->from);
  if ((foot == edge->from || foot == edge->to) && distance(foot, point) > 0) {
    if (!is_inside) return {foot, 0};
    inward = point - foot;
  }
  const Disc disc = disc_touching(outline, foot, unit(inward), largest);
  const double within = is_inside ? distance(foot, point) : 0;
  return disc.radius < within ? Disc{point, within} : disc;
}

Point witness_between(const Region& a, const Region& b) {
  const Region common = intersection(a, b);
  if (!common.empty()) return largest_disc(common).centre;
  std::pair<double, Point> nearest{kInfinity, {}};
  for (const auto& [own, other] : {std::pair(&a, &b), std::pair(&b, &a)}) {
    for (const Ring& ring : own->rings) {
      for (const Point vertex : ring) {
        const Point foot = nearest_on_boundary(*other, vertex);
        nearest = std::min(nearest, {distance(vertex, foot), 0.5 * (vertex + foot)});
      }
    }
  }
  return nearest.second;
}

}  // namespace snug
