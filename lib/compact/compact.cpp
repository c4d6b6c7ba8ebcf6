#include "compact/compact.h"

#include <numeric>

#include "compact/step.h"
#include "geometry/hull.h"

namespace snug {
namespace {

constexpr double kShrink = 0.2;
// A step that gains this share of its reach was held back by it.
constexpr double kHeldBack = 0.5;
constexpr double kGrow = 2;
constexpr double kReachPerCoarseness = 2;
// The last steps only shrink the reach, so that the error of linearising dies out.
constexpr int kSettlingSteps = 8;
// The simplex keeps a square matrix, so larger layouts move a window of copies at a time.
constexpr size_t kMostMoving = 300;

// The contacts within reach grow with the cube of the vertices, so long steps are left to the coarser scene.
double longest_reach(const Scene& scene, const DescentOptions& options) {
  const double longest = options.longest_reach * scene.part_size();
  return scene.coarser() != nullptr ? std::min(longest, kReachPerCoarseness * scene.coarser()->coarseness()) : longest;
}

// Also brings each pose within its turn.
Freedom freedom_of(const Scene& scene, Configuration& configuration, const Hypothesis* within) {
  Freedom freedom{{}, std::vector(scene.copies(), true)};
  for (const Copy copy : scene.each_copy()) {
    Pose& pose = configuration.poses[copy];
    const Turn turn = within != nullptr ? within->turns[copy] : scene.allowed_turn(copy);
    if (turn.flip != Flip::either) pose.flip = turn.flip == Flip::yes;
    AngleRange around{-kInfinity, kInfinity};
    if (!turn.angles.is_any()) {
      pose.angle = turn.angles.nearest(pose.angle);
      around = *std::ranges::find_if(
          turn.angles.ranges, [&](AngleRange range) { return range.low <= pose.angle && pose.angle <= range.high; });
    }
    freedom.angles.push_back(around);
  }
  return freedom;
}

void keep_within(const Scene& scene, const Hypothesis& hypothesis, Freedom& freedom) {
  freedom.sides = hypothesis.sides;
  for (const PairRegion& pair : hypothesis.regions) {
    if (pair.region.outside || pair.region.empty()) continue;
    freedom.reshapes |= pair.second == scene.far_corner();
    for_each_edge(convex_hull(pair.region), [&](Point a, Point b) {
      if (a == b) return;
      const Point inward = left_normal(unit(b - a));
      freedom.sides.push_back({pair.first, pair.second, inward, dot(inward, a)});
    });
  }
}

// Steps are taken even though turning leaves a little overlap, since the next step removes it. What counts as the
// result is judged on the true geometry alone.
class Descender {
 public:
  Descender(const Scene& scene, const Freedom& freedom, const DescentOptions& options)
      : scene_(scene), freedom_(freedom), options_(options), stepper_(scene, freedom, options) {}

  Descent run(Configuration at) {
    const double size = scene_.part_size();
    double reach =
        std::max(std::min(options_.first_reach * size, longest_reach(scene_, options_)), 2 * stepper_.stray(at));
    double promise = kInfinity;
    judge(at, reach);
    for (int steps = 0; steps < options_.most_steps && !separated(); ++steps) {
      const std::optional<Stepper::Step> step = stepper_.step(at, reach);
      if (!step && options_.is_stopped()) break;
      const double gain = step ? promise - step->promise : 0;
      const double moved = step ? reach * step->moved : reach;
      const bool stalled = gain < std::max(options_.least_slope * reach, options_.least_gain * size);
      if (stalled || steps >= options_.most_steps - kSettlingSteps) {
        reach = kShrink * std::min(reach, std::max(moved, kShrink * reach));
      } else if (steps > 0 && gain > kHeldBack * reach) {
        reach *= kGrow;
      }
      reach = std::min(reach, longest_reach(scene_, options_));
      if (step) {
        at = step->configuration;
        promise = step->promise;
      }
      const double overlap = judge(at, reach);
      const double least = options_.least_gain * size;
      if (overlap <= scene_.tolerance() / 4 ? moved < least || (stalled && gain < least && gain > -least)
                                            : stalled && reach < overlap / 20) {
        break;
      }
    }
    best_.effort = stepper_.effort();
    return std::move(best_);
  }

 private:
  bool separated() const { return !freedom_.shrinks && best_.is_layout(scene_) && best_stray_ <= scene_.tolerance(); }

  // Keeps the better of `at` and the best so far. Returns the overlap of `at`.
  double judge(const Configuration& at, double reach) {
    const ContactFinder& found = stepper_.look(at, reach);
    const double stray = std::max(stepper_.stray(at), scene_.tolerance());
    const bool is_layout = found.deepest() <= scene_.tolerance() / 4;
    const double overlap = is_layout ? 0 : std::accumulate(found.overlaps().begin(), found.overlaps().end(), 0.0);
    const double value = freedom_.shrinks ? at.size.value : 0;
    if (std::tie(stray, overlap, value) <= std::tie(best_stray_, best_overlap_, best_value_)) {
      std::tie(best_stray_, best_overlap_, best_value_) = std::tie(stray, overlap, value);
      best_ = {at, found.deepest(), found.overlaps()};
    }
    return found.deepest();
  }

  const Scene& scene_;
  const Freedom& freedom_;
  const DescentOptions& options_;
  Stepper stepper_;
  Descent best_;
  double best_stray_ = kInfinity;
  double best_overlap_ = kInfinity;
  double best_value_ = kInfinity;
};

// From the origin outward, in windows that overlap by half. Gravity hands each window's spare room on to the next.
Descent descend_by_windows(const Scene& scene, Freedom freedom, Configuration start, const DescentOptions& options) {
  std::vector<size_t> order(scene.copies());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {},
                           [&](size_t index) { return scene.container().remoteness(start.poses[index].at); });
  Descent descent = measure_overlap(scene, std::move(start));
  const bool shrinks = freedom.shrinks;
  for (size_t first = 0; first + kMostMoving / 2 < order.size(); first += kMostMoving / 2) {
    if (options.is_stopped()) break;
    freedom.moves.assign(order.size(), false);
    for (size_t i = first; i < std::min(order.size(), first + kMostMoving); ++i) freedom.moves[order[i]] = true;
    freedom.shrinks = shrinks && descent.is_layout(scene);
    freedom.gravity = freedom.shrinks ? 1.0 / kMostMoving : 0;
    const double effort = descent.effort;
    descent = Descender(scene, freedom, options).run(std::move(descent.configuration));
    descent.effort += effort;
  }
  return descent;
}

Descent descend_as_it_is(const Scene& scene, const Freedom& freedom, Configuration start,
                         const DescentOptions& options) {
  if (scene.copies() > kMostMoving) return descend_by_windows(scene, freedom, std::move(start), options);
  return Descender(scene, freedom, options).run(std::move(start));
}

// From coarse outlines to fine ones.
Descent descend(const Scene& scene, const Freedom& freedom, Configuration start, const DescentOptions& options) {
  if (scene.coarser() == nullptr || options.first_reach * scene.part_size() <= longest_reach(scene, options))
    return descend_as_it_is(scene, freedom, std::move(start), options);
  Descent rough = descend(*scene.coarser(), freedom, start, options);
  Descent fine = descend_as_it_is(scene, freedom, std::move(rough.configuration), options);
  fine.effort += rough.effort;
  if (fine.is_layout(scene) && fine.configuration.size.value < start.size.value) return fine;
  if (options.gives_up && options.is_stopped()) return fine;
  // Coarse outlines may have slipped in where the fine ones do not fit.
  const Descent given = measure_overlap(scene, start);
  fine.effort += given.effort;
  if (given.overlap > longest_reach(scene, options)) return fine;
  Descent direct = descend_as_it_is(scene, freedom, std::move(start), options);
  direct.effort = fine.effort += direct.effort;
  const auto rank = [&](const Descent& descent) {
    return std::pair(descent.is_layout(scene) ? 0 : descent.overlap, descent.configuration.size.value);
  };
  return rank(direct) <= rank(fine) ? direct : fine;
}

}  // namespace

Descent measure_overlap(const Scene& scene, Configuration configuration) {
  ContactFinder finder(scene, 0);
  finder.find(configuration, std::vector(scene.copies(), 0.0), 0, false);
  return {std::move(configuration), finder.deepest(), finder.overlaps(), finder.effort()};
}

Descent separate(const Scene& scene, Configuration start, const Hypothesis* within, const DescentOptions& options) {
  Freedom freedom = freedom_of(scene, start, within);
  if (within != nullptr) keep_within(scene, *within, freedom);
  return descend(scene, freedom, std::move(start), options);
}

Descent compact(const Scene& scene, Configuration start, const DescentOptions& options) {
  Freedom freedom = freedom_of(scene, start, nullptr);
  freedom.shrinks = scene.container().shrinks();
  if (freedom.shrinks) {
    // A rectangle with no width has no slope, and no container can shrink from nothing.
    const Point extent = scene.container().extent(start.size);
    const double least = scene.tolerance();
    if (extent.x < least || (scene.container().has_far_corner() && extent.y < least)) {
      start.size =
          scene.container().size({std::max(extent.x, scene.part_size()), std::max(extent.y, scene.part_size())});
    }
  }
  return descend(scene, freedom, std::move(start), options);
}

}  // namespace snug
