#include "prove/symmetry.h"

#include <numeric>

namespace snug {
namespace {

constexpr size_t kMostMirrors = 8;
// Each step of the container's symmetry costs a row for each of the identical copies.
constexpr int kHighestLead = 24;
constexpr double kMostDrift = 0.05;      // Of the part's radius.
constexpr double kLeewayOfLeads = 1e-6;  // Of its size. That is far above all rounding, and costs next to nothing.
constexpr int kHighestOrder = 360;
constexpr size_t kMostVertices = 5000;
constexpr double kSlack = 1.0 / 8000;  // Of the tolerance.
constexpr double kAngleNoise = 1e-12;

// In two steps, so that a region far from the origin loses no digits.
Region about_mean(const Region& region) {
  const Region near = translated(region, -region.rings[0][0]);
  return translated(near, -vertex_mean(near));
}

bool same_ring(const Ring& a, const Ring& b, double slack) {
  for (size_t shift = 0; a.size() == b.size() && shift < b.size(); ++shift) {
    size_t same = 0;
    while (same < a.size() && distance(a[same], b[(same + shift) % b.size()]) <= slack) ++same;
    if (same == a.size()) return true;
  }
  return false;
}

struct ContainerSymmetry {
  int order = 1;
  bool mirror = false;              // In x, with every part flipped.
  std::optional<double> axis = {};  // Of some mirror that each part can follow, if only by being its own image.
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
  ContainerSymmetry symmetry{order_of(centred, slack, [&](double step) { return shared(step, 1); }),
                             all_flip && shared(0, -1) && same_region(mirrored(centred), centred, slack)};
  for (const double turn : mirror_turns(centred, slack)) {
    const auto follows = [&](Copy copy) {
      const AngleSet& angles = root.turns[copy].angles;
      return (scene.part(copy).may_flip && keeps(angles, turn, -1)) ||
             (angles.is_any() && !mirror_turns(about_mean(scene.form(copy).outline), slack).empty());
    };
    const double axis = std::remainder(turn / 2 + 90, 180.0);
    if (std::abs(axis) < std::abs(symmetry.axis.value_or(180)) && std::ranges::all_of(scene.first_copies(), follows))
      symmetry.axis = axis;
  }
  // Many parts may lie equally far towards a wall, but only one towards a corner.
  if (symmetry.axis && symmetry.order > 2) {
    const auto reach = [&](double axis) {
      double most = 0;
      for_each_edge(centred, [&](Point point, Point) { most = std::max(most, dot(point, direction(axis))); });
      return most;
    };
    const double next = *symmetry.axis + 180.0 / symmetry.order;
    if (reach(next) > reach(*symmetry.axis)) symmetry.axis = next;
  }
  return symmetry;
}

// How far the pivot can move when the part is replaced by its own image.
double drift_of(const Region& outline, int order, double slack) {
  const Point pivot = -vertex_mean(outline);
  if (order > 1) return 2 * length(pivot);
  double drift = 0;
  for (const double turn : mirror_turns(about_mean(outline), slack))
    drift = std::max(drift, distance(pivot, rotated({-pivot.x, pivot.y}, direction(turn))));
  return drift;
}

// Of these identical copies and all turns of the container, take the two that bring a pivot farthest along the axis.
// Make that copy the first, and mirror the layout if it lies to the right of the axis.
void add_leads(const std::vector<Body>& likes, const ContainerSymmetry& container, double leeway, Hypothesis& root) {
  const double axis = container.axis.value_or(0);
  for (const Body other : likes) {
    for (int step = 1; step < container.order; ++step)
      root.leads.push_back(
          {other, likes[0], direction(axis), direction(axis + 360.0 * step / container.order), -leeway});
  }
  if (container.axis) root.leads.push_back({likes[0], likes[0], direction(axis + 90), {}, -leeway});
  // The rest go in order along a slant, since parts in rows and columns would tie. Its ties lie on the sides of the
  // bearings' first cones, so it rules out half of those.
  const double across = 45 * (std::round(axis / 45) + 2.5);
  for (size_t i = 1; i < likes.size(); ++i) {
    root.sides.push_back({likes[0], likes[i], -direction(axis), -leeway});
    if (i > 1) root.sides.push_back({likes[i - 1], likes[i], -direction(across), 0});
  }
}

// Says which copies it has put in order.
std::vector<bool> lead_by_largest(const Scene& scene, const ContainerSymmetry& container,
                                  const std::vector<size_t>& classes, const std::vector<int>& orders,
                                  Hypothesis& root) {
  std::vector<bool> is_like(scene.copies());
  if (scene.copies() < 2 || container.order > kHighestLead) return is_like;
  const Copy leader(classes[scene.largest_first()[0]]);
  const double drift = drift_of(scene.form(leader).outline, orders[leader], kSlack * scene.tolerance());
  if (drift > kMostDrift * scene.form(leader).radius) return is_like;
  std::vector<Body> likes;
  for (const Copy copy : scene.each_copy()) {
    is_like[copy] = classes[copy] == leader;
    if (is_like[copy]) likes.push_back(Body::of(copy));
  }
  add_leads(likes, container, 2 * drift + kLeewayOfLeads * scene.part_size(), root);
  return is_like;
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

Point vertex_mean(const Region& region) {
  const Point origin = region.rings[0][0];
  Point sum;
  for_each_edge(region, [&](Point point, Point) { sum = sum + (point - origin); });
  return origin + (1 / static_cast<double>(vertex_count(region))) * sum;
}

std::vector<double> mirror_turns(const Region& region, double slack) {
  const Region image = mirrored(region);
  const Point far = std::ranges::max(image.rings[0], {}, [](Point point) { return length(point); });
  std::vector<double> turns;
  if (vertex_count(region) > kMostVertices) return turns;
  for_each_edge(region, [&](Point point, Point) {
    if (std::abs(length(point) - length(far)) > slack || turns.size() == kMostMirrors) return;
    const double turn = angle_of(unrotated(point, far));
    if (same_region(rotated(image, turn), region, slack)) turns.push_back(turn);
  });
  return turns;
}

int order_of(const Region& region, double slack, const std::function<bool(double)>& allowed) {
  const auto vertices = static_cast<int>(std::min(vertex_count(region), kMostVertices));
  for (int order = std::min(kHighestOrder, vertices); order > 1; --order) {
    bool all = vertices % order == 0 && allowed(360.0 / order);
    for (int step = 1; all && step < order; ++step)
      all = same_region(rotated(region, 360.0 * step / order), region, slack);
    if (all) return order;
  }
  return 1;
}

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
  // Such parts tend to lie at round angles. If those were ends of cases, each layout would be met in many cases.
  if (merged.is_any()) return {{{-120.0 / order, 240.0 / order}}};
  const double start = merged.ranges[0].low;
  AngleSet period = merged.clipped({start, start + 360.0 / order});
  if (period.ranges.size() > 1 && period.ranges.back().low > start + 360.0 / order - kAngleNoise)
    period.ranges.pop_back();
  return period;
}

// The steps compose in this order. First the whole layout is mirrored and turned until one chosen copy has its flip
// and its angle, or leads. Then each part is replaced by its own image. Then the other identical copies trade places.
Hypothesis reduced_root(const Scene& scene) {
  const double slack = kSlack * scene.tolerance();
  Hypothesis root = scene.root();
  const ContainerSymmetry container = container_symmetry(scene, root, slack);
  const std::vector<size_t> classes = classes_of(scene, slack);

  std::vector<int> orders;
  std::optional<Copy> chosen;
  std::pair best_gain{1.0, kInfinity};
  for (const Copy copy : scene.each_copy()) {
    Turn& turn = root.turns[copy];
    const Region outline = about_mean(scene.form(copy).outline);
    orders.push_back(order_of(outline, slack, [&](double step) { return keeps(turn.angles, step, 1); }));
    if (turn.flip == Flip::either && turn.angles.is_any() && !mirror_turns(outline, slack).empty())
      turn.flip = Flip::no;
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
  // Where parts are alike or share the container's symmetry, their places can take out more of it than an angle.
  const bool leads = container.order * (container.axis ? 2 : 1) > (chosen ? 2 * best_gain.first : 1);
  std::vector<bool> is_settled(scene.copies());
  if (leads) is_settled = lead_by_largest(scene, container, classes, orders, root);
  if (chosen && root.leads.empty()) {
    orders[*chosen] = std::lcm(orders[*chosen], container.order);
    if (container.mirror) root.turns[*chosen].flip = Flip::no;
    is_settled[*chosen] = true;
  }
  for (const Copy copy : scene.each_copy()) {
    AngleSet& angles = root.turns[copy].angles;
    // The cuts of convex parts are exact at the ends of a case, so for them round angles should be such ends.
    const bool from_zero = angles.is_any() && scene.form(copy).tiles.size() == 1;
    angles = from_zero ? AngleSet{{{0, 360.0 / orders[copy]}}} : first_period(angles, orders[copy]);
    for (size_t before = copy; !is_settled[copy] && before-- > 0;) {
      if (classes[before] != classes[copy] || is_settled[before]) continue;
      root.sides.push_back({Body::of(Copy(before)), Body::of(copy), {1, 0}, 0});
      break;
    }
  }
  return root;
}

}  // namespace snug
