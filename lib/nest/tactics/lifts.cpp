#include "nest/tactics/lifts.h"

namespace snug {
namespace {

constexpr double kShrink = 0.003;
constexpr int kPatience = 8;
// Lifts may go on from a layout that is this much worse than the best.
constexpr double kDetour = 5e-4;
constexpr double kWorthwhileGain = 2e-5;
constexpr size_t kFruitlessLiftsPerCopy = 100;
constexpr double kFruitlessEffort = 1e7;
// With more copies, each lift takes too long and changes too little.
constexpr size_t kMostCopiesToLift = 120;

}  // namespace

bool suits_lifting(const Incumbent& incumbent) {
  const Scene& scene = incumbent.scene();
  return incumbent.exists() && scene.container().shrinks() && scene.copies() > 0 && scene.copies() <= kMostCopiesToLift;
}

bool Lifts::attempt() {
  const Incumbent& incumbent = shaker_.incumbent();
  const Scene& scene = shaker_.scene();
  if (!suits_lifting(incumbent)) return false;
  const double best = incumbent.value();
  if (best < best_ * (1 - kWorthwhileGain)) {
    best_ = best;
    effort_ = 0;
    count_ = 0;
    from_ = incumbent.configuration();
  }
  if (count_ >= kFruitlessLiftsPerCopy * scene.copies() || effort_ > kFruitlessEffort) return false;
  ++count_;

  Random& random = shaker_.random();
  Configuration start = shaker_.squeezed(from_, shaker_.resized(from_.size, 1 - kShrink * random.between(0.3, 1)));
  const Copy a(random.below(scene.copies()));
  const Copy b(random.below(scene.copies()));
  const Copy lifted = scene.form(a).area < scene.form(b).area ? a : b;
  Pose pose = shaker_.random_turn(lifted);
  pose.at = start.poses[random.chance(0.5) ? size_t{lifted} : random.below(scene.copies())].at;
  start.poses[lifted] = pose;
  const Outcome outcome = shaker_.untangle(std::move(start), kPatience);
  const double before = shaker_.effort();
  std::optional<Configuration> compacted = shaker_.descend(outcome.configuration);
  effort_ += shaker_.effort() - before;
  if (compacted && compacted->size.value <= best * (1 + kDetour)) from_ = std::move(*compacted);
  return true;
}

}  // namespace snug
