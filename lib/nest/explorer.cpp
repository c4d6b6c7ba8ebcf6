#include "nest/explorer.h"

#include <bit>

namespace snug {
namespace {

constexpr double kFreshStarts = 0.5;
constexpr double kShrinkOfFew = 0.02;
constexpr int kPatiencePerCopy = 2;

constexpr size_t kFailuresBeforeAides = 20;
constexpr size_t kFailuresBeforeSwaps = 100;
// Efforts, as multiples of the walk's.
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
  if (!has_very_many) {
    aides_.push_back({[this] { return lifts_.attempt(); }, kLifting, kFailuresBeforeAides});
    aides_.push_back({[this] { return swaps_.attempt(), true; },
                      scene.copies() <= kMostOfSome && !turns_freely(scene) ? kSwappingOfSome : kSwappingOfMany,
                      kFailuresBeforeSwaps});
  }
  if (suits_windows(scene)) {
    aides_.push_back({[this] { return windows_.attempt(), true; }, has_very_many ? kWindowsOfVeryMany : kWindowsOfMany,
                      kFailuresBeforeAides});
  }
}

void Explorer::start_afresh() {
  const Incumbent& incumbent = shaker_.incumbent();
  Random& random = shaker_.random();
  const std::optional<Configuration> best =
      incumbent.exists() ? std::optional(incumbent.configuration()) : std::nullopt;
  const Size size = best ? shaker_.resized(best->size, 1 - kShrinkOfFew * random.fraction()) : Size{};
  const Configuration start =
      !best || random.chance(kFreshStarts) ? shaker_.scattered(size) : shaker_.disturbed(shaker_.squeezed(*best, size));
  // Most attempts are short, and now and then one is long.
  const int patience = (kPatiencePerCopy * static_cast<int>(shaker_.scene().copies()))
                       << std::countr_zero(++fresh_starts_) / 2;
  shaker_.compact(shaker_.untangle(start, patience).configuration, true);
}

void Explorer::attempt() {
  if (shaker_.scene().copies() <= kFewCopies) return start_afresh();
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
