#include "model/scene.h"

#include "geometry/convex_tiles.h"
#include "geometry/discs.h"
#include "geometry/hull.h"
#include "geometry/set_operations.h"
#include "geometry/validity.h"
#include "model/audit.h"
#include "model/idle_holes.h"

namespace snug {
namespace {

bool covers_exactly(const std::vector<Ring>& tiles, const Region& shape) {
  const double noise = 64 * least_separation(bounds(shape)) * perimeter(shape);
  return std::ranges::all_of(tiles, is_convex) && std::abs(area(Region{tiles}) - area(shape)) <= noise;
}

}  // namespace

Scene::Scene(Problem problem, Formless)
    : problem_(std::move(problem)),
      container_(ContainerModel::of(problem_.container)),
      part_size_(problem_.part_size()),
      free_counts_(problem_.free_counts()) {
  for (size_t index = 0; index < problem_.parts.size(); ++index) {
    if (copies_of(index) > 0) first_copies_.emplace_back(copies());
    part_of_.insert(part_of_.end(), copies_of(index), index);
  }
  if (const Region* room = container_->uneven_room()) add_outside(*room);
  if (!problem_.pins.empty()) add_pins();
  drop_tiles_beyond_walls();
}

Scene::Scene(Problem problem) : Scene(std::move(problem), Formless{}) {
  const std::vector<Region> shapes = shapes_without_idle_holes(problem_);
  for (size_t index = 0; index < problem_.parts.size(); ++index) {
    const Part& part = problem_.parts[index];
    const Region& shape = shapes[index];
    audit("a part is a valid region with some angle",
          [&] { return !find_fault(part.shape) && area(part.shape) > 0 && !part.angles.ranges.empty(); });
    audit("a hole is filled only where no outline touches itself",
          [&] { return shape == part.shape || !inspect(part.shape).is_pinched; });
    const Point pivot = pivots_.emplace_back(largest_disc(shape).centre);
    const std::vector<Ring> tiles = convex_tiles(shape);
    audit("a part holds its pivot", [&] { return contains(shape, pivot); });
    audit("the tiles make up their part", [&] { return covers_exactly(tiles, shape); });
    const auto centred = [pivot](const Region& region) { return translated(region, -pivot); };
    std::array<Form, 2>& forms = forms_.emplace_back();
    forms[0] = moved_form(shape, tiles, centred);
    if (part.may_flip) forms[1] = moved_form(shape, tiles, [&](const Region& r) { return mirrored(centred(r)); });
  }
  build_coarser();
}

Scene::Scene(Problem problem, const Scene& catalogue, std::span<const size_t> parts)
    : Scene(std::move(problem), Formless{}) {
  borrow_forms(catalogue, parts);
}

void Scene::add_outside(const Region& room) {
  const Box box = bounds(room);
  Region frame = box_region(box.grown(box.diagonal() + part_size_));
  for (Ring& ring : complement(room).rings) frame.rings.push_back(std::move(ring));
  const auto centred = [&](const Region& region) { return translated(region, -container_->offset({})); };
  const std::vector<Ring> tiles = convex_tiles(frame);
  audit("the container is a valid region, and tiles make up its outside",
        [&] { return !find_fault(room) && covers_exactly(tiles, frame); });
  obstacles_.push_back({moved_form(frame, tiles, centred), gap().border, true});
}

void Scene::add_pins() {
  Rounding rounding;
  Combination all(SetOperation::join, rounding);
  for (const Placement& pin : problem_.pins) all.add(snug::placed(problem_.parts[pin.part].shape, pin));
  const Region pins = rounded(translated(all.take(), -container_->offset({})));
  if (container_->shrinks()) pinned_value_ = bounds(pins).high.x + gap().border;
  if (!pins.empty()) obstacles_.push_back({make_form(pins), gap().parts});
}

void Scene::drop_tiles_beyond_walls() {
  const double noise = 0x1p-48 * bounds(problem_.container.region).diagonal();
  const auto is_beyond = [&](const Tile& tile) {
    return std::ranges::any_of(container_->walls(), [&](const Wall& wall) {
      return std::ranges::all_of(tile.ring, [&](Point p) { return dot(wall.normal, p) >= wall.offset - noise; });
    });
  };
  for (Obstacle& obstacle : obstacles_) {
    if (obstacle.is_outside) std::erase_if(obstacle.form.tiles, is_beyond);
  }
}

Region Scene::placed(Copy copy, const Pose& pose) const {
  return translated(rotated(form(copy, pose.flip).outline, pose.angle), pose.at);
}

std::vector<Copy> Scene::largest_first() const {
  std::vector<Copy> order;
  for (const Copy copy : each_copy()) order.push_back(copy);
  std::ranges::stable_sort(order, std::greater(), [&](Copy copy) { return form(copy).area; });
  return order;
}

Turn Scene::allowed_turn(Copy copy) const {
  return {part(copy).angles.merged(), part(copy).may_flip ? Flip::either : Flip::no};
}

Hypothesis Scene::root() const {
  Hypothesis root;
  for (const Copy copy : each_copy()) root.turns.push_back(allowed_turn(copy));
  return root;
}

Point Scene::pivot_offset(size_t part, double angle, bool flip) const {
  return rotated({flip ? -pivots_[part].x : pivots_[part].x, pivots_[part].y}, direction(angle));
}

Layout Scene::layout(const Configuration& configuration) const {
  Layout layout{problem_.pins, configuration.size};
  if (!problem_.pins.empty()) layout.size.value = std::max(layout.size.value, pinned_value_);
  for (const Copy copy : each_copy()) {
    const Pose& pose = configuration.poses[copy];
    const double angle = part(copy).angles.nearest(pose.angle) + 0.0;
    const Point move = pose.at - pivot_offset(part_of_[copy], angle, pose.flip) + container_->offset(layout.size);
    layout.placements.push_back({part_of_[copy], move, angle, pose.flip});
  }
  return layout;
}

Configuration Scene::configuration(const Layout& layout) const {
  std::vector<Placement> placements = layout.placements;
  std::erase_if(placements, [](const Placement& placement) { return placement.pinned; });
  std::ranges::stable_sort(placements, {}, &Placement::part);
  Configuration configuration{{}, layout.size};
  for (const Placement& placement : placements) {
    const Point offset = pivot_offset(placement.part, placement.angle, placement.flip);
    configuration.poses.push_back(
        {placement.move - container_->offset(layout.size) + offset, placement.angle, placement.flip});
  }
  return configuration;
}

}  // namespace snug
