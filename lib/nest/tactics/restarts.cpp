#include "nest/tactics/restarts.h"

#include <bit>

namespace snug {
namespace {

constexpr double kChanceOfScattering = 0.5;
constexpr double kShrink = 0.02;
constexpr int kPatiencePerCopy = 4;

}  // namespace

void Restarts::attempt() {
  const Incumbent& incumbent = shaker_.incumbent();
  Random& random = shaker_.random();
  const std::optional<Configuration> best =
      incumbent.exists() ? std::optional(incumbent.configuration()) : std::nullopt;
  const Size size = best ? shaker_.resized(best->size, 1 - kShrink * random.fraction()) : Size{};
  const Configuration start = !best || random.chance(kChanceOfScattering)
                                  ? shaker_.scattered(size)
                                  : shaker_.disturbed(shaker_.squeezed(*best, size));
  // Most attempts are short, and now and then one is long.
  const int patience = (kPatiencePerCopy * static_cast<int>(shaker_.scene().copies()))
                       << std::countr_zero(++count_) / 2;
  shaker_.descend(shaker_.untangle(start, patience).configuration);
}

}  // namespace snug
