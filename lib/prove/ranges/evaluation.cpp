#include "prove/ranges/evaluation.h"

#include "geometry/set_operations.h"
#include "prove/restrict/precision.h"

namespace snug {
namespace {

// Hypotheses nearer to the root than this are few, and most likely to hold a solution.
constexpr double kThoroughShare = 0.2;
// While every range is wider than this, in degrees, a guess chooses the split about as well as a descent does.
constexpr double kWideRange = 4;
constexpr int kFirstSteps = 2;
// If the first steps leave less than this share of the overlap, the rest may go too.
constexpr double kPromisingShare = 0.05;
constexpr double kReachPerOverlap = 4;

// The middle of the longest stretch of a few level lines through the bounded region.
Point middle_point(const Region& region) {
  const Box box = bounds(region);
  Point best = region.rings[0][0];
  double longest = 0;
  std::vector<double> crossings;
  const Box first = bounds(std::ranges::max(region.rings, {}, [](const Ring& ring) { return area(ring); }));
  for (const double y : {first.centre().y, box.centre().y}) {
    crossings.clear();
    for_each_edge(region, [&](Point a, Point b) {
      if ((a.y > y) != (b.y > y)) crossings.push_back(a.x + (y - a.y) / (b.y - a.y) * (b.x - a.x));
    });
    std::ranges::sort(crossings);
    for (size_t i = 1; i < crossings.size(); i += 2) {
      if (crossings[i] - crossings[i - 1] > longest) best = {(crossings[i] + crossings[i - 1]) / 2, y};
      longest = std::max(longest, crossings[i] - crossings[i - 1]);
    }
  }
  return best;
}

}  // namespace

Point position_of(const Configuration& configuration, Body body) {
  if (body.number() > configuration.poses.size()) return {configuration.size.length, configuration.size.width};
  return body == kContainer ? Point{} : configuration.poses[body.copy()].at;
}

Configuration guess_within(const Scene& scene, const Hypothesis& hypothesis) {
  Configuration configuration{{}, scene.container().size_of(hypothesis.limit)};
  const Point centre = scene.container().box(configuration.size).centre();
  for (const Turn& turn : hypothesis.turns) {
    configuration.poses.push_back(
        {centre, turn.angles.ranges[turn.angles.ranges.size() / 2].middle(), turn.flip == Flip::yes});
  }
  // The body with the least room goes first.
  std::vector<const PairRegion*> rooms;
  for (const PairRegion& pair : hypothesis.regions) {
    if (pair.first == kContainer && !pair.region.outside && !pair.region.empty()) rooms.push_back(&pair);
  }
  std::ranges::stable_sort(rooms, {}, [](const PairRegion* pair) { return area(pair->region); });
  PerBody<bool> placed(scene.copies() + 2);
  for (const PairRegion* room : rooms) {
    const Body body = room->second;
    Region free = room->region;
    for (const PairRegion& pair : hypothesis.regions) {
      const Body other = pair.first == body ? pair.second : pair.first;
      if ((pair.first != body && pair.second != body) || !placed[other]) continue;
      const Region from_other = pair.first == other ? pair.region : scaled(pair.region, -1);
      Region less = intersection(free, translated(from_other, position_of(configuration, other)));
      if (!less.empty()) free = std::move(less);
    }
    const Point at = middle_point(free);
    if (body < scene.far_corner()) {
      configuration.poses[body.copy()].at = at;
    } else if (at.x > 0 && at.y > 0) {
      configuration.size = scene.container().size(std::sqrt(hypothesis.limit / (at.x * at.y)) * at);
    }
    placed[body] = true;
  }
  return configuration;
}

bool is_worth_evaluating(const Hypothesis& hypothesis) {
  const auto is_narrow = [](const Turn& turn) { return span_of(turn.angles).width() <= kWideRange; };
  return hypothesis.share >= kThoroughShare || std::ranges::any_of(hypothesis.turns, is_narrow);
}

Descent evaluate(const Scene& scene, const Hypothesis& hypothesis, const Configuration& start,
                 const std::function<bool()>& stop) {
  Hypothesis within = hypothesis;
  if (scene.container().has_far_corner() && start.size.value > 0) {
    // The hull of the far corner's region reaches above the hyperbola. A tangent keeps the corner below it.
    const Point normal = unit({start.size.width, start.size.length});
    const double reach = 2 * std::sqrt(hypothesis.limit * normal.x * normal.y);
    within.sides.push_back({kContainer, scene.far_corner(), -normal, -reach});
  }
  const Descent before = measure_overlap(scene, start);
  DescentOptions options{.stop = stop};
  if (hypothesis.share < kThoroughShare) options.most_steps = kFirstSteps;
  options.first_reach = std::clamp(kReachPerOverlap * before.overlap / scene.part_size(), 1e-7, 0.1);
  Descent descent = separate(scene, start, &within, options);
  double effort = before.effort + descent.effort;
  if (options.most_steps == kFirstSteps && !descent.is_layout(scene) &&
      descent.overlap < kPromisingShare * before.overlap) {
    options.most_steps = DescentOptions{}.most_steps;
    descent = separate(scene, descent.configuration, &within, options);
    effort += descent.effort;
  }
  descent.effort = effort;
  return descent;
}

}  // namespace snug
