#include "prove/symmetry.h"

#include <numeric>

namespace snug {
namespace {

constexpr int kHighestOrder = 360;
constexpr size_t kMostVertices = 5000;
constexpr double kAngleNoise = 1e-12;

// Symmetries keep the mean of the vertices.
Region about_mean(const Region& region) {
  const Point origin = region.rings[0][0];
  Point sum;
  for_each_edge(region, [&](Point point, Point) { sum = sum + (point - origin); });
  return translated(translated(region, -origin), (-1 / static_cast<double>(vertex_count(region))) * sum);
}

bool same_ring(const Ring& a, const Ring& b, double slack) {
  for (size_t shift = 0; a.size() == b.size() && shift < b.size(); ++shift) {
    size_t same = 0;
    while (same < a.size() && distance(a[same], b[(same + shift) % b.size()]) <= slack) ++same;
    if (same == a.size()) return true;
  }
  return false;
}

// The most equal steps in a turn that each bring the region onto itself and are `allowed`.
template <class Allowed>
int order_of(const Region& region, double slack, Allowed allowed) {
  const Region centred = about_mean(region);
  const auto vertices = static_cast<int>(std::min(vertex_count(region), kMostVertices));
  for (int order = std::min(kHighestOrder, vertices); order > 1; --order) {
    if (vertices % order != 0 || !allowed(360.0 / order)) continue;
    bool all = true;
    for (int step = 1; all && step < order; ++step)
      all = same_region(rotated(centred, 360.0 * step / order), centred, slack);
    if (all) return order;
  }
  return 1;
}

// Whether some rotation takes the mirror image onto the region.
bool is_own_mirror_image(const Region& region, double slack) {
  const Region centred = about_mean(region);
  const Region image = mirrored(centred);
  const Point far = std::ranges::max(image.rings[0], {}, [](Point point) { return length(point); });
  bool found = false;
  for_each_edge(centred, [&](Point point, Point) {
    found = found || (std::abs(length(point) - length(far)) <= slack &&
                      same_region(rotated(image, angle_of(unrotated(point, far))), centred, slack));
  });
  return found;
}

struct ContainerSymmetry {
  int order = 1;
  bool mirror = false;
};

ContainerSymmetry container_symmetry(const Scene& scene, const Hypothesis& root, double slack) {
  if (!scene.problem().pins.empty()) return {};
  const auto shared = [&](double shift, double sign) {
    return std::ranges::all_of(root.turns, [&](const Turn& turn) { return keeps(turn.angles, shift, sign); });
  };
  // No container that matters is larger than this.
  const double room =
      static_cast<double>(scene.copies()) * (scene.part_size() + scene.gap().parts) + scene.gap().border;
  const Region shape = scene.container().likeness(scene.part_size(), room);
  const Region centred = about_mean(shape);
  const bool all_flip = std::ranges::all_of(scene.problem().parts, &Part::may_flip);
  return {order_of(shape, slack, [&](double step) { return shared(step, 1); }),
          all_flip && shared(0, -1) && same_region(mirrored(centred), centred, slack)};
}

// For each copy, the first copy that is the same in shape, angles and flip.
std::vector<size_t> classes_of(const Scene& scene, double slack) {
  std::vector<size_t> classes(scene.copies());
  for (const Copy copy : scene.each_copy()) {
    const auto same = [&](Copy other) {
      return scene.part_of(other) == scene.part_of(copy) ||
             (scene.part(other).angles == scene.part(copy).angles &&
              scene.part(other).may_flip == scene.part(copy).may_flip &&
              same_region(scene.form(other).outline, scene.form(copy).outline, slack));
    };
    // Only against the first of a class: along a chain of nearly equal parts, the differences would add up.
    size_t first = 0;
    while (first < copy && !(classes[first] == first && same(Copy(first)))) ++first;
    classes[copy] = first;
  }
  return classes;
}

}  // namespace

bool same_region(const Region& a, const Region& b, double slack) {
  const auto has_twin = [&](const Ring& ring) {
    return std::ranges::any_of(b.rings, [&](const Ring& other) { return same_ring(ring, other, slack); });
  };
  return a.rings.size() == b.rings.size() && vertex_count(a) <= kMostVertices && std::ranges::all_of(a.rings, has_twin);
}

bool keeps(const AngleSet& merged, double shift, double sign) {
  return merged.is_any() || std::ranges::all_of(merged.ranges, [&](AngleRange range) {
           return std::ranges::any_of(merged.ranges, [&](AngleRange image) {
             return std::abs(std::remainder(shift + sign * range.middle() - image.middle(), 360.0)) < kAngleNoise &&
                    std::abs(range.width() - image.width()) < kAngleNoise;
           });
         });
}

AngleSet first_period(const AngleSet& merged, int order) {
  if (order == 1) return merged;
  const double start = merged.ranges[0].low;
  AngleSet period = merged.clipped({start, start + 360.0 / order});
  if (period.ranges.size() > 1 && period.ranges.back().low > start + 360.0 / order - kAngleNoise)
    period.ranges.pop_back();
  return period;
}

// The steps compose in this order. First the whole layout is mirrored and turned until one chosen copy has its flip
// and its angle. Then each part is replaced by its own image. Then the other identical copies trade places.
Hypothesis reduced_root(const Scene& scene) {
  const double slack = scene.tolerance() / 8000;
  Hypothesis root = scene.root();
  const ContainerSymmetry container = container_symmetry(scene, root, slack);
  const std::vector<size_t> classes = classes_of(scene, slack);

  std::vector<int> orders;
  std::optional<Copy> chosen;
  std::pair best_gain{1.0, kInfinity};
  for (const Copy copy : scene.each_copy()) {
    Turn& turn = root.turns[copy];
    const Region& outline = scene.form(copy).outline;
    orders.push_back(order_of(outline, slack, [&](double step) { return keeps(turn.angles, step, 1); }));
    if (turn.flip == Flip::either && turn.angles.is_any() && is_own_mirror_image(outline, slack)) turn.flip = Flip::no;
    // The chosen copy cannot also be put in order with its like.
    const int saved = std::lcm(orders[copy], container.order) / orders[copy] *
                      (container.mirror && turn.flip == Flip::either ? 2 : 1);
    const std::pair gain{saved / static_cast<double>(std::ranges::count(classes, classes[copy])),
                         scene.form(copy).area};
    if (gain > best_gain) {
      best_gain = gain;
      chosen = copy;
    }
  }
  if (chosen) {
    orders[*chosen] = std::lcm(orders[*chosen], container.order);
    if (container.mirror) root.turns[*chosen].flip = Flip::no;
  }
  for (const Copy copy : scene.each_copy()) {
    root.turns[copy].angles = first_period(root.turns[copy].angles, orders[copy]);
    for (size_t before = copy; copy != chosen && before-- > 0;) {
      if (classes[before] != classes[copy] || before == chosen) continue;
      root.sides.push_back({Body::of(Copy(before)), Body::of(copy), {1, 0}, 0});
      break;
    }
  }
  return root;
}

}  // namespace snug
