#include "search/widths.h"

#include "geometry/hull.h"

namespace snug {
namespace {

// More walls than this are looked at in strides.
constexpr size_t kMostDirections = 16;

double width_of(const Ring& ring, Point across) {
  const auto [low, high] = std::ranges::minmax(ring, {}, [&](Point point) { return dot(point, across); });
  return dot(high - low, across);
}

// A valid layout may overlap in a band along each outline, so that band is not counted.
double sure_area(const Scene& scene, size_t copy) {
  const Form& form = scene.form(copy);
  return std::max(0.0, form.area - 3 * scene.tolerance() * perimeter(form.outline));
}

double sure_area(const Scene& scene) {
  double sum = 0;
  for (size_t copy = 0; copy < scene.copies(); copy += scene.part(copy).count) {
    sum += static_cast<double>(scene.part(copy).count) * sure_area(scene, copy);
  }
  return sum;
}

template <class Visit>
void for_each_direction(const Scene& scene, Visit visit) {
  const size_t stride = 1 + scene.walls().size() / (kMostDirections + 1);
  for (size_t i = 0; i < scene.walls().size(); i += stride) visit(scene.walls()[i].normal);
}

double room_needed(const Scene& scene, size_t copy, Point across) {
  return least_width(scene, copy, across).width + 2 * scene.gap().border;
}

// What rounding can have added to a width.
double noise(const Scene& scene) { return scene.tolerance() / 16 + 0x1p-46 * scene.part_size(); }

double widest(const Scene& scene, Point across) {
  double most = 0;
  for (size_t copy = 0; copy < scene.copies(); copy += scene.part(copy).count) {
    most = std::max(most, room_needed(scene, copy, across));
  }
  return std::max(0.0, most - 4 * scene.tolerance() - noise(scene));
}

}  // namespace

// Between two angles at which an edge of the hull lies flat, the width is a concave function. So it is least at such
// an angle, or at the end of a range.
Width least_width(const Scene& scene, size_t copy, Point across) {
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

std::optional<size_t> find_misfit(const Scene& scene) {
  for (size_t copy = 0; copy < scene.copies(); copy += scene.part(copy).count) {
    bool fits = true;
    if (scene.kind() == ContainerKind::strip) {
      fits = room_needed(scene, copy, {0, 1}) <= scene.container().width + noise(scene);
    } else if (scene.kind() == ContainerKind::fixed) {
      const Region& region = scene.container().region;
      const Ring hull = convex_hull(region);
      const double slack = noise(scene) + 0x1p-46 * bounds(hull).diagonal();
      fits = sure_area(scene, copy) <= area(region) + slack * perimeter(region);
      for_each_direction(scene, [&](Point across) {
        fits = fits && room_needed(scene, copy, across) <= width_of(hull, across) + slack;
      });
    }
    if (!fits) return scene.part_of(copy);
  }
  return std::nullopt;
}

bool overfills(const Scene& scene) {
  const Region& region = scene.container().region;
  return scene.kind() == ContainerKind::fixed && sure_area(scene) > area(region) * (1 + 1e-12);
}

double plain_bound(const Scene& scene) {
  const double parts = sure_area(scene) * (1 - 1e-12);
  const Container& container = scene.container();
  const double border = std::max(0.0, scene.gap().border - 2 * scene.tolerance());
  switch (scene.kind()) {
    case ContainerKind::strip:
      return std::max(parts / (container.width - 2 * border) + 2 * border, widest(scene, {1, 0}));
    case ContainerKind::rectangle:
      return std::max(parts, widest(scene, {1, 0}) * widest(scene, {0, 1}));
    case ContainerKind::scaled: {
      double bound = std::sqrt(parts / area(container.region));
      for_each_direction(scene, [&](Point across) {
        bound = std::max(bound, widest(scene, across) / width_of(container.region.rings[0], across));
      });
      return bound;
    }
    case ContainerKind::fixed:
      break;
  }
  return 0;
}

}  // namespace snug
