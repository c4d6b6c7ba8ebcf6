#include "nest/ways/lattices.h"

#include "nest/lattice/lattice_search.h"
#include "nest/ways/mix.h"

namespace snug {
namespace {

constexpr size_t kFewestCopiesPerPart = 16;
constexpr size_t kMostParts = 32;
// With more, the rims matter little and each start takes too long.
constexpr size_t kMostCopiesToRestart = 400;
constexpr int kStartsAtOnce = 8;
constexpr double kMostShrink = 0.01;
constexpr double kEffortPerAttempt = 5e4;

// One search for each part. In a strip, the parts' stretches follow each other.
class Lattices final : public Way {
 public:
  Lattices(Incumbent& incumbent, const Terms& terms, Way& walk)
      : incumbent_(incumbent), scene_(incumbent.scene()), terms_(terms), walk_(walk) {
    for (size_t thread = 0; thread < terms.threads; ++thread) randoms_.emplace_back(~terms.seed + thread);
  }

  double attempt(size_t thread) override {
    if (searched_) return restart(thread);
    const std::unique_lock lock(mutex_, std::try_to_lock);
    return lock && !searched_ ? search_on() : 0;
  }

 private:
  double search_on() {
    const ContainerModel& container = scene_.container();
    if (container.shrinks() && !incumbent_.exists()) return 0;
    const double before = effort();
    if (searches_.empty()) {
      const Size size = container.shrinks() ? container.size_of(incumbent_.value()) : Size{};
      const Size ample = container.size(1.2 * container.extent(size));
      for (const Copy first : scene_.first_copies()) searches_.emplace_back(scene_, scene_.part_of(first), ample);
    }
    bool goes_on = true;
    while (goes_on && effort() - before < kEffortPerAttempt && !terms_.stop()) {
      goes_on = false;
      for (LatticeSearch& search : searches_) goes_on |= search.step();
    }
    // Checking a layout takes longer than a few steps, so it is done early, late and ever more rarely between.
    double checking = 0;
    if (!goes_on || effort() > 4 * handed_at_) {
      handed_at_ = effort();
      checking = hand_over();
    }
    searched_ = !goes_on;
    return 1 + effort() - before + checking;
  }

  double hand_over() {
    Configuration all;
    for (const LatticeSearch& search : searches_) {
      const std::optional<Configuration> next = search.best();
      if (!next) return 0;
      const double taken = all.poses.empty() ? scene_.pinned_value() : all.size.value;
      const double start = taken > 0 ? taken + scene_.gap().parts - 2 * scene_.gap().border : 0;
      for (const Pose& pose : next->poses) all.poses.push_back({pose.at + Point{start, 0}, pose.angle});
      all.size = next->size;
      all.size.value += start;
    }
    incumbent_.take(all);
    return static_cast<double>(all.poses.size());
  }

  double restart(size_t thread) {
    if (searches_.size() != 1 || scene_.copies() > kMostCopiesToRestart) return 0;
    const ContainerModel& container = scene_.container();
    Random& random = randoms_[thread];
    const double share = 1 - kMostShrink * random.fraction();
    const Size size =
        container.shrinks() ? container.size(share * container.extent(incumbent_.configuration().size)) : Size{};
    double effort = 0;
    std::vector<Layout> starts;
    for (int i = 0; i < kStartsAtOnce; ++i) {
      if (std::optional<Configuration> start = searches_[0].near_fit(size, random, effort))
        starts.push_back(scene_.layout(*start));
    }
    return starts.empty() ? 0 : effort + walk_.start_from(thread, starts);
  }

  double effort() const {
    double sum = 0;
    for (const LatticeSearch& search : searches_) sum += search.effort();
    return sum;
  }

  Incumbent& incumbent_;
  const Scene& scene_;
  Terms terms_;
  Way& walk_;
  std::vector<Random> randoms_;  // For each thread.
  std::mutex mutex_;
  std::vector<LatticeSearch> searches_;
  double handed_at_ = 0;
  std::atomic<bool> searched_ = false;
};

}  // namespace

std::unique_ptr<Way> lattices_beside(std::unique_ptr<Way> rest, Incumbent& incumbent, const Terms& terms) {
  const Scene& scene = incumbent.scene();
  const size_t parts = scene.first_copies().size();
  const size_t most_parts = scene.problem().container.kind == ContainerKind::strip ? kMostParts : 1;
  if (terms.is_coarse || terms.is_brief || parts > most_parts || scene.copies() < kFewestCopiesPerPart * parts * parts)
    return rest;
  auto mix = std::make_unique<Mix>(incumbent, terms);
  mix->add(std::make_unique<Lattices>(incumbent, terms, *rest), 1);
  mix->add(std::move(rest), 1);
  return mix;
}

}  // namespace snug
