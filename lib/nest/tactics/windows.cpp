#include "nest/tactics/windows.h"

#include "nest/tactics/walk.h"

namespace snug {
namespace {

constexpr double kCopiesInWindow = 42;
// As shares of the window's length.
constexpr double kLeastShrink = 0.004;
constexpr double kMostShrink = 0.025;
constexpr double kMeanDetour = 0.003;
constexpr double kReturnsToBest = 0.02;
constexpr int kPatience = 170;

}  // namespace

Windows::Window Windows::choose_window() {
  Random& random = shaker_.random();
  const double all = from_.size.value;
  const double share = kCopiesInWindow * random.between(0.7, 1.4) / static_cast<double>(from_.poses.size());
  const double length = std::min(1.0, share) * all;
  return {std::clamp(random.between(0, all) - length / 2, 0.0, all - length), length};
}

// A small change is made at one cut, and a large one is spread over the window.
void Windows::stretch(Configuration& configuration, Window& window, double change) {
  const bool is_large = std::abs(change) > shaker_.scene().part_size() / 10;
  const double cut = window.left + window.length * shaker_.random().fraction();
  for (Pose& pose : configuration.poses) {
    const double along = std::clamp((pose.at.x - window.left) / window.length, 0.0, 1.0);
    pose.at.x += change * (is_large ? along : pose.at.x > cut ? 1 : 0);
  }
  window.length += change;
  configuration.size = shaker_.scene().container().size_of(configuration.size.value + change);
}

void Windows::attempt() {
  Random& random = shaker_.random();
  const Incumbent& incumbent = shaker_.incumbent();
  if (incumbent.value() < best_seen_ || random.chance(kReturnsToBest)) {
    best_seen_ = incumbent.value();
    from_ = incumbent.configuration();
  }
  Window window = choose_window();
  double longest = from_.size.value - kMeanDetour * window.length * std::log(1 - random.fraction());
  Outcome at{from_};
  Relief relief;
  stretch(at.configuration, window,
          -window.length * kLeastShrink * std::pow(kMostShrink / kLeastShrink, random.fraction()));
  while (at.configuration.size.value < longest && !shaker_.stopped()) {
    at = shaker_.untangle(std::move(at.configuration), kPatience, relief.blind_rounds());
    relief.note(at.loss);
    if (at.loss == 0 || (relief.is_near() && shaker_.affords_compaction())) {
      std::optional<Configuration> compacted = shaker_.compact(at.configuration, true);
      if (compacted && compacted->size.value < longest) {
        from_ = std::move(*compacted);
        longest = from_.size.value;
      }
    }
    if (at.loss == 0) return;
    stretch(at.configuration, window, kRegrowth * window.length);
  }
}

}  // namespace snug
