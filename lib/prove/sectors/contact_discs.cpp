#include "prove/sectors/contact_discs.h"

#include "geometry/set_operations.h"

namespace snug {

Disc disc_near(const Region& outline, Point point, double largest) {
  Point foot;
  Point inward;
  double least = kInfinity;
  bool at_vertex = false;
  for_each_edge(outline, [&](Point a, Point b) {
    const Point nearest = nearest_on_segment(point, a, b);
    const double squared = dot(nearest - point, nearest - point);
    if (squared >= least) return;
    least = squared;
    foot = nearest;
    inward = left_normal(b - a);
    at_vertex = nearest == a || nearest == b;
  });
  if (at_vertex && least > 0) {
    if (!contains(outline, point)) return {foot, 0};
    inward = point - foot;
  }
  const Disc disc = disc_touching(outline, foot, unit(inward), largest);
  const double within = depth(outline, point);
  return disc.radius < within ? Disc{point, within} : disc;
}

Disc disc_in(const DiscModel& model, const Form& form, Point point) {
  const Disc disc = disc_near(form.outline, point, model.scene().part_size());
  return {(1 / model.unit()) * disc.centre, disc.radius / model.unit()};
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
