#include "nest/explorer.h"

namespace snug {
namespace {

// With fewer, restarts alone find the best layout sooner.
constexpr size_t kFewestCopiesToWalk = 5;

constexpr size_t kFailuresBeforeAides = 20;
constexpr size_t kFailuresBeforeSwaps = 100;
// Efforts, as multiples of the walk's.
constexpr double kRestartingOfFew = 0.5;
constexpr double kLiftingOfFew = 1;
constexpr double kSwappingOfFew = 2;
constexpr double kLifting = 0.3;
constexpr double kSwappingOfSome = 1.5;
constexpr double kSwappingOfMany = 0.4;
constexpr double kWindowsOfMany = 0.4;
constexpr double kWindowsOfVeryMany = 5;
constexpr size_t kMostOfSome = 36;
constexpr size_t kFewestCopiesForWindows = 60;
// Windows compact only their successes, so they can afford more copies than the walk, if none turns freely.
constexpr size_t kMostCopiesForWindows = 300;

// With more allowance, rows across a strip seem to fit that do not.
constexpr Roughness kBarelySmall{5e-4};
// Very many copies make long rows, and some are tiny beside the largest.
constexpr Roughness kNearlyTrue{2e-5, 1e-3};

bool turns_freely(const Scene& scene) {
  return !std::ranges::all_of(scene.problem().parts, [](const Part& part) { return part.angles.is_listed(); });
}

double swapping(const Scene& scene) {
  if (scene.copies() <= kFewCopies) return kSwappingOfFew;
  return scene.copies() <= kMostOfSome && !turns_freely(scene) ? kSwappingOfSome : kSwappingOfMany;
}

bool suits_walking(const Scene& scene) {
  return scene.container().shrinks() ? scene.copies() >= kFewestCopiesToWalk : scene.copies() > kFewCopies;
}

bool suits_windows(const Scene& scene) {
  const size_t most = turns_freely(scene) ? kMostCopiesToCompact : kMostCopiesForWindows;
  return scene.problem().container.kind == ContainerKind::strip && scene.copies() >= kFewestCopiesForWindows &&
         scene.copies() <= most;
}

}  // namespace

std::unique_ptr<Gear> explorer_gear(const Scene& scene, bool is_coarse, bool is_brief) {
  Roughness roughness = kBarelySmall;
  if (scene.copies() > kMostCopiesToCompact) roughness = suits_windows(scene) ? kNearlyTrue : kCovering;
  roughness.simplifies = !is_coarse;
  return std::make_unique<Gear>(scene, roughness, scene.copies() > kFewCopies && !is_brief);
}

Explorer::Explorer(Incumbent& incumbent, const Gear& gear, std::uint64_t seed, std::function<bool()> stop,
                   bool is_brief)
    : shaker_(incumbent, gear, seed, std::move(stop)), walk_(shaker_, is_brief) {
  const Scene& scene = incumbent.scene();
  if (!scene.container().shrinks()) return;
  const bool has_very_many = scene.copies() > kMostCopiesToCompact;
  const bool has_few = scene.copies() <= kFewCopies;
  if (has_few) aides_.push_back({[this] { return restarts_.attempt(), true; }, kRestartingOfFew});
  if (!has_very_many) {
    aides_.push_back({[this] { return lifts_.attempt(); }, has_few ? kLiftingOfFew : kLifting, kFailuresBeforeAides});
    aides_.push_back({[this] { return swaps_.attempt(), true; }, swapping(scene), kFailuresBeforeSwaps});
  }
  if (suits_windows(scene)) {
    aides_.push_back({[this] { return windows_.attempt(), true; }, has_very_many ? kWindowsOfVeryMany : kWindowsOfMany,
                      kFailuresBeforeAides});
  }
}

void Explorer::attempt() {
  if (!suits_walking(shaker_.scene())) return restarts_.attempt();
  const double before = effort();
  for (Aide& aide : aides_) {
    if (aide.owed <= 0) continue;
    if (aide.attempt()) {
      aide.owed -= std::max(1.0, effort() - before);
      return;
    }
    aide.owed = 0;
  }
  walk_.attempt();
  for (Aide& aide : aides_) {
    if (walk_.failures() >= aide.failures_before) aide.owed += aide.share * (effort() - before);
  }
}

}  // namespace snug
