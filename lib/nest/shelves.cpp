#include "nest/shelves.h"

#include <numeric>

#include "model/width.h"

namespace snug {
namespace {

struct Boxed {
  Pose pose;
  Box box;
};

// Of the flattest and the narrowest turn, the one with the smaller box that is at most `height` high.
std::optional<Boxed> boxed(const Scene& scene, Copy copy, double height) {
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
  std::ranges::stable_sort(order, std::greater(), [&](size_t index) { return boxes[index].box.width(); });
  constexpr size_t kOpenColumns = 64;
  std::vector<Point> tops;
  Point corner{-gap, 0};
  for (const size_t index : order) {
    const Box& box = boxes[index].box;
    auto top = std::find_if(tops.end() - static_cast<ptrdiff_t>(std::min(tops.size(), kOpenColumns)), tops.end(),
                            [&](Point at) { return at.y + box.height() <= height; });
    if (top == tops.end()) {
      top = tops.insert(tops.end(), {corner.x + gap, 0});
      corner.x += gap + box.width();
    }
    poses[index] = {*top - box.low, boxes[index].pose.angle, boxes[index].pose.flip};
    corner.y = std::max(corner.y, top->y + box.height());
    top->y += box.height() + gap;
  }
  return corner;
}

}  // namespace

std::optional<Configuration> shelve(const Scene& scene) {
  const Gap gap = scene.gap();
  const Box limits = scene.container().limits();
  double height = limits.height() - 2 * gap.border;
  std::vector<Boxed> boxes;
  double area = 0;
  for (const Copy copy : scene.each_copy()) {
    const bool repeats = copy > 0 && scene.part_of(copy) == scene.part_of(Copy(copy - 1));
    const std::optional<Boxed> next = repeats ? boxes.back() : boxed(scene, copy, height);
    if (!next) return std::nullopt;
    boxes.push_back(*next);
    area += (next->box.width() + gap.parts) * (next->box.height() + gap.parts);
  }
  if (height == kInfinity) height = std::sqrt(area);

  Configuration configuration{std::vector<Pose>(scene.copies())};
  const Point border{gap.border, gap.border};
  const Point past_pins{scene.pinned_value() > 0 ? scene.pinned_value() - 2 * gap.border + gap.parts : 0, 0};
  const Point corner =
      stack(boxes, height + scene.tolerance() / 8, gap.parts, configuration.poses) + 2 * border + past_pins;
  if (corner.x > limits.width() + scene.tolerance() / 8) return std::nullopt;
  const auto [size, origin] = scene.container().wrap(corner);
  for (Pose& pose : configuration.poses) pose.at = pose.at + origin + border + past_pins;
  configuration.size = size;
  return configuration;
}

}  // namespace snug
