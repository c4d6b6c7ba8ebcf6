#include "search/layout/shelves.h"

#include <numeric>

#include "search/widths.h"

namespace snug {
namespace {

struct Boxed {
  Pose pose;
  Box box;
};

// Of the flattest and the narrowest turn, the one with the smaller box that is at most `height` high.
std::optional<Boxed> boxed(const Scene& scene, size_t copy, double height) {
  std::optional<Boxed> best;
  for (const Point across : {Point{0, 1}, Point{1, 0}}) {
    const Pose pose = least_width(scene, copy, across).pose;
    const Box box = bounds(rotated({{scene.form(copy, pose.flip).hull}}, pose.angle));
    if (box.height() > height + scene.tolerance() / 8) continue;
    if (!best || box.width() * box.height() < best->box.width() * best->box.height()) best = {pose, box};
  }
  return best;
}

// Fills columns from the origin, the longest boxes first, and returns the corner that they reach.
Point stack(const std::vector<Boxed>& boxes, double height, double gap, std::vector<Pose>& poses) {
  std::vector<size_t> order(boxes.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](size_t copy) { return boxes[copy].box.width(); });
  constexpr size_t kOpenColumns = 64;
  std::vector<Point> tops;
  Point corner{-gap, 0};
  for (const size_t copy : order) {
    const Box& box = boxes[copy].box;
    auto top = std::find_if(tops.end() - static_cast<ptrdiff_t>(std::min(tops.size(), kOpenColumns)), tops.end(),
                            [&](Point at) { return at.y + box.height() <= height; });
    if (top == tops.end()) {
      top = tops.insert(tops.end(), {corner.x + gap, 0});
      corner.x += gap + box.width();
    }
    poses[copy] = {*top - box.low, boxes[copy].pose.angle, boxes[copy].pose.flip};
    corner.y = std::max(corner.y, top->y + box.height());
    top->y += box.height() + gap;
  }
  return corner;
}

}  // namespace

std::optional<Configuration> shelve(const Scene& scene) {
  const Gap gap = scene.gap();
  const Box fixed =
      scene.kind() == ContainerKind::fixed ? bounds(scene.container().region) : Box{{}, {kInfinity, kInfinity}};
  double height = (scene.kind() == ContainerKind::strip ? scene.container().width : fixed.height()) - 2 * gap.border;
  std::vector<Boxed> boxes;
  double area = 0;
  for (size_t copy = 0; copy < scene.copies(); ++copy) {
    const bool repeats = copy > 0 && scene.part_of(copy) == scene.part_of(copy - 1);
    const std::optional<Boxed> next = repeats ? boxes.back() : boxed(scene, copy, height);
    if (!next) return std::nullopt;
    boxes.push_back(*next);
    area += (next->box.width() + gap.parts) * (next->box.height() + gap.parts);
  }
  if (height == kInfinity) height = std::sqrt(area);

  Configuration configuration{std::vector<Pose>(scene.copies())};
  const Point border{gap.border, gap.border};
  const Point corner = stack(boxes, height + scene.tolerance() / 8, gap.parts, configuration.poses) + 2 * border;
  if (corner.x > fixed.width() + scene.tolerance() / 8) return std::nullopt;
  Point extent = corner;
  Point origin = fixed.low;
  if (scene.kind() == ContainerKind::scaled) {
    origin = -0.5 * corner;
    extent = {};
    for (const Wall& wall : scene.walls()) {
      const double reach = (std::abs(wall.normal.x) * corner.x + std::abs(wall.normal.y) * corner.y) / 2;
      extent.x = std::max(extent.x, reach / wall.growth.x);
    }
  }
  for (Pose& pose : configuration.poses) pose.at = pose.at + origin + border;
  configuration.size = scene.size(extent);
  return configuration;
}

}  // namespace snug
