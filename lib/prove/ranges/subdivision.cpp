#include "prove/ranges/subdivision.h"

#include <utility>

#include "geometry/components.h"
#include "prove/ranges/evaluation.h"
#include "prove/restrict/pair_table.h"

namespace snug {
namespace {

// A region is split only if the configuration misses it by this many times the sway to be halved, since halving that
// changes the regions anyway.
constexpr double kMissPerSway = 1;
// Polygons are refined when their grain is this share of the sway.
constexpr double kGrainPerSway = 0.25;
// Even a copy that overlaps nothing has its turn, once its sway is this many times that of the others.
constexpr double kSwayOfIdleCopy = 100;
// A cut that leaves a half with more of the area than this makes too little progress.
constexpr double kLargestHalf = 0.999;

std::vector<Hypothesis> two_copies(const Hypothesis& hypothesis) {
  std::vector<Hypothesis> children(2, hypothesis);
  for (Hypothesis& child : children) child.share /= 2;
  return children;
}

Subdivision split_turn(const Hypothesis& hypothesis, Body body, const Pose& pose) {
  std::vector<Hypothesis> children = two_copies(hypothesis);
  Turn& first = children[0].turns[body.copy()];
  Turn& second = children[1].turns[body.copy()];
  std::vector<AngleRange>& ranges = first.angles.ranges;
  bool second_is_nearer = pose.flip;
  if (first.flip == Flip::either) {
    first.flip = Flip::no;
    second.flip = Flip::yes;
  } else {
    if (ranges.size() > 1) {
      second.angles.ranges.assign(ranges.begin() + std::ssize(ranges) / 2, ranges.end());
      ranges.resize(ranges.size() / 2);
    } else {
      second.angles.ranges[0].low = ranges[0].high = ranges[0].middle();
    }
    second_is_nearer = !first.angles.allows(pose.angle, 1e-9);
  }
  for (Hypothesis& child : children) unsettle(child, body);
  if (second_is_nearer) std::swap(children[0], children[1]);
  return {Cut::angles, std::move(children)};
}

Subdivision split_region(const Hypothesis& hypothesis, size_t index, Point vector, double slack) {
  std::vector<Hypothesis> children = two_copies(hypothesis);
  const PairRegion& whole = hypothesis.regions[index];
  PairRegion& near = children[0].regions[index];
  PairRegion& far = children[1].regions[index];
  near.settled = far.settled = false;
  if (std::vector<Region> islands = components(whole.region); islands.size() > 1) {
    const auto nearest =
        std::ranges::max_element(islands, {}, [&](const Region& island) { return depth(island, vector); });
    near.region = std::exchange(*nearest, {});
    far.region = {};
    for (Region& island : islands) std::ranges::move(island.rings, std::back_inserter(far.region.rings));
    return {Cut::components, std::move(children)};
  }
  const auto cut = [&](Point through, Point normal) {
    near.region = far.region = whole.region;
    near.slack = far.slack = whole.slack;
    const double gone = narrow(near, {{normal, dot(normal, through)}}, slack);
    return std::min(gone, narrow(far, {{-normal, -dot(normal, through)}}, slack)) > 1 - kLargestHalf;
  };
  const Point foot = nearest_on_boundary(whole.region, vector);
  const Box box = bounds(whole.region);
  if (cut(foot, unit(foot - vector)) || cut(box.centre(), box.width() > box.height() ? Point{1, 0} : Point{0, 1})) {
    return {Cut::tangent, std::move(children)};
  }
  return {};
}

void refine(Hypothesis& hypothesis) {
  ++hypothesis.detail;
  for (PairRegion& pair : hypothesis.regions) pair.settled = false;
}

// The paper takes the copy with the most overlap. But an overlap is as much the other copy's, and only halving a wide
// range can cure it, so the sway counts too.
Body body_to_turn(const Scene& scene, const Precision& precision, const Hypothesis& hypothesis,
                  const Configuration& at) {
  const Descent measured = measure_overlap(scene, at);
  const double least_overlap = measured.overlap / kSwayOfIdleCopy + scene.tolerance();
  Body best = kFirstCopy;
  double best_score = 0;
  for (const Body body : scene.each_body()) {
    const double overlap = measured.overlaps[body.copy()] + least_overlap;
    const double score = precision.sway(hypothesis, body) * overlap;
    if (score > best_score) best = body;
    best_score = std::max(best_score, score);
  }
  return best;
}

}  // namespace

Subdivision subdivide(const Scene& scene, const Precision& precision, const Hypothesis& hypothesis,
                      const Configuration& at) {
  const Body body = body_to_turn(scene, precision, hypothesis, at);
  const double sway = precision.sway(hypothesis, body);

  const auto vector_of = [&](const PairRegion& pair) {
    return position_of(at, pair.second) - position_of(at, pair.first);
  };
  size_t farthest = 0;
  double miss = 0;
  for (size_t index = 0; index < hypothesis.regions.size(); ++index) {
    const PairRegion& pair = hypothesis.regions[index];
    const double away = pair.region.outside || pair.region.empty() ? 0 : -depth(pair.region, vector_of(pair));
    if (away > miss) farthest = index;
    miss = std::max(miss, away);
  }
  if (miss > std::max(kMissPerSway * sway, precision.slack())) {
    Subdivision split = split_region(hypothesis, farthest, vector_of(hypothesis.regions[farthest]), precision.slack());
    if (split.cut != Cut::none) return split;
  }

  const double grain = precision.grain(hypothesis);
  const bool too_coarse = grain > precision.margin() && grain > kGrainPerSway * sway;
  Subdivision split;
  if (sway > precision.margin()) {
    split = split_turn(hypothesis, body, at.poses[body.copy()]);
  } else if (too_coarse) {
    split = {Cut::detail, {hypothesis}};
  }
  if (too_coarse) std::ranges::for_each(split.children, refine);
  return split;
}

}  // namespace snug
