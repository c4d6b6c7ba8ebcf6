#include "nest/sheets/straightening.h"

#include <map>

namespace snug {
namespace {

constexpr int kPatience = 60;
constexpr double kEffortPerCopy = 1e3;

SharedPattern straightened(Bench& bench, const SharedPattern& sheet, double used) {
  const Workshop& workshop = bench.workshop();
  const Pattern square{sheet->blank, workshop.placements(sheet->blank, bench.lay_out({sheet}))};
  if (std::ranges::equal(square.placements, sheet->placements, {}, &Placement::angle, &Placement::angle)) return sheet;
  bench.shorten_last(used);
  const double end = bench.effort() + kEffortPerCopy * static_cast<double>(square.placements.size());
  const Tangle tangle = bench.untangle(workshop.items(square, 0), kPatience, [&] { return bench.effort() > end; });
  const std::optional<Patterns> made = tangle.loss == 0 ? bench.confirm(tangle.items, kPatience) : std::nullopt;
  if (!made) return sheet;
  const SharedPattern found = used < kInfinity ? bench.pressed(made->front()) : made->front();
  return found->used <= used ? found : sheet;
}

}  // namespace

Patterns straighten(Bench& bench, Patterns sheets, double last_used) {
  std::map<SharedPattern, SharedPattern> done;
  for (size_t index = 0; index < sheets.size() && !bench.stopped(); ++index) {
    SharedPattern& sheet = sheets[index];
    if (index + 1 == sheets.size()) {
      sheet = straightened(bench, sheet, last_used);
    } else {
      SharedPattern& made = done[sheet];
      if (!made) made = straightened(bench, sheet, kInfinity);
      sheet = made;
    }
  }
  return sheets;
}

}  // namespace snug
