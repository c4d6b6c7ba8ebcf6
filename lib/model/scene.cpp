#include "model/scene.h"

#include <numeric>
#include <set>

#include "geometry/convex_pieces.h"
#include "geometry/discs.h"
#include "geometry/half_planes.h"
#include "geometry/hull.h"
#include "model/idle_holes.h"

namespace snug {
namespace {

// In diagonals. Beyond it, coordinates would cost the linear programs their accuracy.
constexpr double kFarFromOrigin = 4;

Point mean(const Ring& ring) {
  Point sum;
  for (const Point point : ring) sum = sum + (point - ring[0]);
  return ring[0] + (1 / static_cast<double>(ring.size())) * sum;
}

// Moving a shape rounds its vertices, which can make neighbours equal.
Region without_repeats(Region region) {
  for (Ring& ring : region.rings) {
    ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
    if (ring.size() > 1 && ring.front() == ring.back()) ring.pop_back();
  }
  std::erase_if(region.rings, [](const Ring& ring) { return ring.size() < 3; });
  return region;
}

// The pieces are cut before the shape moves, while it is still exactly valid.
template <class Motion>
Form moved_form(const Region& shape, const std::vector<Ring>& pieces, Motion move) {
  Form form;
  form.outline = without_repeats(move(shape));
  form.hull = convex_hull(form.outline);
  form.area = area(form.outline);
  for (const Point point : form.hull) form.radius = std::max(form.radius, length(point));

  std::set<std::pair<Point, Point>> edges;
  const Region moved_pieces = without_repeats(move(Region{pieces}));
  for_each_edge(moved_pieces, [&](Point a, Point b) { edges.emplace(a, b); });
  for (const Ring& ring : moved_pieces.rings) {
    Piece& piece = form.pieces.emplace_back();
    piece.ring = ring;
    for (size_t i = 0; i < ring.size(); ++i) {
      const Point next = ring[(i + 1) % ring.size()];
      piece.normals.push_back(-left_normal(unit(next - ring[i])));
      piece.on_boundary.push_back(!edges.contains({next, ring[i]}));
    }
  }
  return form;
}

}  // namespace

Form make_form(const Region& outline) {
  const std::vector<Ring> pieces = convex_pieces(outline);
  return moved_form(outline, pieces, [](const Region& region) { return region; });
}

Scene::Scene(Problem problem)
    : problem_(std::move(problem)), container_(problem_.container), part_size_(problem_.part_size()) {
  const std::vector<Region> shapes = shapes_without_idle_holes(problem_);
  for (size_t index = 0; index < problem_.parts.size(); ++index) {
    const Part& part = problem_.parts[index];
    part_of_.insert(part_of_.end(), part.count, index);
    const Region& shape = shapes[index];
    const Point pivot = pivots_.emplace_back(largest_disc(shape).centre);
    const std::vector<Ring> pieces = convex_pieces(shape);
    const auto centred = [pivot](const Region& region) { return translated(region, -pivot); };
    std::array<Form, 2>& forms = forms_.emplace_back();
    forms[0] = moved_form(shape, pieces, centred);
    if (part.may_flip) forms[1] = moved_form(shape, pieces, [&](const Region& r) { return mirrored(centred(r)); });
  }
  centre_container();
  build_walls();
  if (kind() == ContainerKind::fixed) build_obstacle();
  build_coarser();
}

void Scene::centre_container() {
  if (container_.region.rings.empty()) return;
  const Box box = bounds(container_.region);
  if (kind() == ContainerKind::scaled) {
    const Point middle = mean(container_.region.rings[0]);
    if (depth(container_.region, {}) < depth(container_.region, middle) / 4) container_centre_ = middle;
    container_radius_ = box.diagonal() / 2;
  } else if (length(box.centre()) > kFarFromOrigin * box.diagonal()) {
    container_centre_ = box.centre();
  }
  container_.region = without_repeats(translated(std::move(container_.region), -container_centre_));
}

void Scene::build_walls() {
  if (kind() == ContainerKind::strip || kind() == ContainerKind::rectangle) {
    const Wall top = kind() == ContainerKind::strip ? Wall{{0, 1}, container_.width} : Wall{{0, 1}, 0, {0, 1}};
    walls_ = {{{-1, 0}}, {{0, -1}}, {{1, 0}, 0, {1, 0}}, top};
    return;
  }
  const Ring hull = convex_hull(container_.region);
  for_each_edge(hull, [&](Point a, Point b) {
    const Point normal = -left_normal(unit(b - a));
    // The normal of a short edge is inexact, so the wall goes through the farthest vertex.
    const double offset = support(hull, normal);
    walls_.push_back(kind() == ContainerKind::fixed ? Wall{normal, offset, {1, 0}}
                                                    : Wall{normal, 0, {offset / container_radius_, 0}});
  });
}

void Scene::build_obstacle() {
  const Region& region = problem_.container.region;
  if (region.rings.size() == 1 && is_convex(region.rings[0])) return;
  const Box box = bounds(region);
  Region frame = box_region(box.grown(box.diagonal() + part_size_));
  for (Ring& ring : complement(region).rings) frame.rings.push_back(std::move(ring));
  obstacle_ =
      moved_form(frame, convex_pieces(frame), [&](const Region& r) { return translated(r, -container_centre_); });
  drop_pieces_beyond_walls();
}

void Scene::drop_pieces_beyond_walls() {
  const double noise = 0x1p-48 * bounds(problem_.container.region).diagonal();
  std::erase_if(obstacle_->pieces, [&](const Piece& piece) {
    return std::ranges::any_of(walls_, [&](const Wall& wall) {
      return std::ranges::all_of(piece.ring, [&](Point p) { return dot(wall.normal, p) >= wall.offset - noise; });
    });
  });
}

Region Scene::placed(size_t copy, const Pose& pose) const {
  return translated(rotated(form(copy, pose.flip).outline, pose.angle), pose.at);
}

std::vector<size_t> Scene::largest_first() const {
  std::vector<size_t> order(copies());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](size_t copy) { return form(copy).area; });
  return order;
}

Point Scene::extent(const Size& size) const {
  if (kind() == ContainerKind::rectangle) return {size.length, size.width};
  return {kind() == ContainerKind::fixed ? 0 : size.value * container_radius_, 0};
}

Size Scene::size(Point extent) const {
  if (kind() == ContainerKind::rectangle) return {extent.x * extent.y, extent.x, extent.y};
  return {kind() == ContainerKind::fixed ? 0 : extent.x / container_radius_};
}

Turn Scene::allowed_turn(size_t copy) const {
  return {part(copy).angles.merged(), part(copy).may_flip ? Flip::either : Flip::no};
}

Hypothesis Scene::root() const {
  Hypothesis root;
  for (size_t copy = 0; copy < copies(); ++copy) root.turns.push_back(allowed_turn(copy));
  return root;
}

Point Scene::pivot_offset(size_t part, double angle, bool flip) const {
  return rotated({flip ? -pivots_[part].x : pivots_[part].x, pivots_[part].y}, direction(angle));
}

Point Scene::container_offset(const Size& size) const {
  return (kind() == ContainerKind::scaled ? size.value : 1) * container_centre_;
}

Layout Scene::layout(const Configuration& configuration) const {
  Layout layout{{}, configuration.size};
  for (size_t copy = 0; copy < copies(); ++copy) {
    const Pose& pose = configuration.poses[copy];
    const double angle = part(copy).angles.nearest(pose.angle) + 0.0;
    const Point move = pose.at - pivot_offset(part_of_[copy], angle, pose.flip) + container_offset(layout.size);
    layout.placements.push_back({part_of_[copy], move, angle, pose.flip});
  }
  return layout;
}

Configuration Scene::configuration(const Layout& layout) const {
  std::vector<Placement> placements = layout.placements;
  std::ranges::stable_sort(placements, {}, &Placement::part);
  Configuration configuration{{}, layout.size};
  for (const Placement& placement : placements) {
    const Point offset = pivot_offset(placement.part, placement.angle, placement.flip);
    configuration.poses.push_back(
        {placement.move - container_offset(layout.size) + offset, placement.angle, placement.flip});
  }
  return configuration;
}

}  // namespace snug
