#include "prove/widths.h"

#include "model/width.h"

namespace snug {
namespace {

// A valid layout may overlap in a band along each outline, so that band is not counted.
double sure_area(const Scene& scene, const Form& form) {
  return std::max(0.0, form.area - 3 * scene.tolerance() * perimeter(form.outline));
}

double sure_area(const Scene& scene) {
  double sum = 0;
  for (const Copy copy : scene.first_copies())
    sum += static_cast<double>(scene.copies_of(scene.part_of(copy))) * sure_area(scene, scene.form(copy));
  for (const Obstacle& obstacle : scene.obstacles()) {
    if (!obstacle.is_outside) sum += sure_area(scene, obstacle.form);
  }
  return sum;
}

double room_needed(const Scene& scene, Copy copy, Point across) {
  return least_width(scene, copy, across).width + 2 * scene.gap().border;
}

// What rounding can have added to a width.
double noise(const Scene& scene) { return scene.tolerance() / 16 + 0x1p-46 * scene.part_size(); }

double widest(const Scene& scene, Point across) {
  double most = 0;
  for (const Copy copy : scene.first_copies()) most = std::max(most, room_needed(scene, copy, across));
  return std::max(0.0, most - 4 * scene.tolerance() - noise(scene));
}

}  // namespace

std::optional<size_t> find_misfit(const Scene& scene) {
  double most_area = kInfinity;
  if (const std::optional<Region> room = scene.container().largest())
    most_area = area(*room) + (noise(scene) + 0x1p-46 * bounds(*room).diagonal()) * perimeter(*room);
  const std::vector<ContainerModel::Breadth> breadths = scene.container().breadths();
  for (const Copy copy : scene.first_copies()) {
    const auto is_too_narrow = [&](const ContainerModel::Breadth& breadth) {
      return room_needed(scene, copy, breadth.across) > breadth.width + (noise(scene) + breadth.error);
    };
    if (sure_area(scene, scene.form(copy)) > most_area || std::ranges::any_of(breadths, is_too_narrow))
      return scene.part_of(copy);
  }
  return std::nullopt;
}

bool overfills(const Scene& scene) {
  const std::optional<Region> room = scene.container().largest();
  return room && sure_area(scene) > area(*room) * (1 + 1e-12);
}

double plain_bound(const Scene& scene) {
  const double border = std::max(0.0, scene.gap().border - 2 * scene.tolerance());
  return std::max(scene.pinned_value() - 4 * scene.tolerance(),
                  scene.container().least_value(sure_area(scene) * (1 - 1e-12), border,
                                                [&](Point across) { return widest(scene, across); }));
}

}  // namespace snug
