#include "nest/rough_shapes.h"

#include "geometry/offset.h"
#include "geometry/set_operations.h"
#include "geometry/simplify.h"

namespace snug {
namespace {

constexpr size_t kFewVertices = 24;

}  // namespace

RoughShapes::RoughShapes(const Scene& scene, Roughness roughness, std::vector<const Scene*> rooms)
    : scene_(scene),
      rooms_(rooms.empty() ? std::vector{&scene} : std::move(rooms)),
      allowance_(roughness.allowance * scene.part_size()),
      detail_(roughness.detail * scene.part_size()),
      simplifies_(roughness.simplifies),
      // Shrinking could make a small flaw vanish, so obstacles only grow.
      obstacle_allowance_(std::max(0.0, scene.gap().parts / 2 - scene.gap().border)),
      forms_(scene.problem().parts.size()) {
  for (const Scene* room : rooms_) obstacles_.push_back(obstacle_of(*room));
}

// Simplifying outward adds about a third of its error on average, which is taken off again unless the result must
// cover.
Region RoughShapes::roughened(const Region& outline, double growth) const {
  const bool simple = !simplifies_ || vertex_count(outline) <= kFewVertices;
  const Region start = simple ? outline : simplified(outline, detail_, Approximation::outer);
  const double distance = growth - (simple || allowance_ < 0 ? 0 : detail_ / 3);
  Region rough = offset(start, distance, std::max(detail_, std::abs(distance) / 16),
                        distance < 0 ? Approximation::inner : Approximation::outer);
  return distance < 0 && area(rough) < area(outline) / 2 ? start : rough;
}

const Form& RoughShapes::form(size_t part, bool flip) const {
  Forms& forms = forms_[part];
  forms.made.run([&] {
    const Region rough = roughened(scene_.part_form(part).outline, (scene_.gap().parts - allowance_) / 2);
    forms.by_flip = {make_form(rough), scene_.problem().parts[part].may_flip ? make_form(mirrored(rough)) : Form{}};
  });
  return forms.by_flip[flip ? 1 : 0];
}

Form RoughShapes::obstacle_of(const Scene& room) const {
  Region all;
  for (const Obstacle& obstacle : room.obstacles()) {
    const double growth = obstacle.gap - scene_.gap().parts / 2 + obstacle_allowance_;
    if (growth <= 0 && room.obstacles().size() == 1) return obstacle.form;
    all = united(all, growth > 0 ? roughened(obstacle.form.outline, growth) : obstacle.form.outline);
  }
  return all.empty() ? Form{} : make_form(all);
}

Bay RoughShapes::bay(size_t room, const Size& size) const {
  const ContainerModel& container = rooms_[room]->container();
  const Gap gap = scene_.gap();
  Bay bay{container.box(size).grown(gap.parts / 2 - gap.border)};
  if (!obstacles_[room].outline.empty()) bay.obstacle = room;
  if (std::ranges::all_of(container.walls(), [](const Wall& wall) { return wall.normal.x * wall.normal.y == 0; }))
    return bay;
  for (const Wall& wall : container.walls())
    bay.walls.push_back({wall.normal, wall.at(container.extent(size)) - gap.border});
  return bay;
}

}  // namespace snug
