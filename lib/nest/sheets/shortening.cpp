#include "nest/sheets/shortening.h"

namespace snug {
namespace {

// As shares of the length.
constexpr double kShrink = 0.04;
constexpr double kGrowth = 0.005;
constexpr double kAboveBest = 0.005;
constexpr int kFirstPatience = 8;
constexpr int kPatiencePerFailure = 4;
constexpr int kMostPatience = 150;

}  // namespace

Patterns shorten_last(Bench& bench, Patterns sheets, const std::function<bool()>& enough) {
  sheets.back() = bench.pressed(sheets.back());
  Tangle tangle{bench.lay_out(sheets)};
  const size_t last = sheets.size() - 1;
  const double low_end = bench.workshop().bay(sheets.back()->blank).box.low.x;
  const double pinned = bench.ledger().pattern(sheets.back()->blank, {})->used;
  const double noise = bench.ledger().order().tolerance();
  double length = sheets.back()->used;
  for (int patience = kFirstPatience; sheets.back()->used > pinned + noise && !bench.stopped() && !enough();) {
    const bool shrinks = tangle.loss == 0 || length > sheets.back()->used * (1 + kAboveBest);
    const double next =
        std::max(pinned, length * (shrinks ? 1 - kShrink * bench.random().between(0.2, 1) : 1 + kGrowth));
    for (Item& item : tangle.items) {
      if (item.bay == last) item.pose.at.x = low_end + (item.pose.at.x - low_end) * next / length;
    }
    if (shrinks && tangle.loss > 0) bench.swap_two(tangle.items);
    bench.shorten_last(length = next);
    tangle = bench.untangle(tangle.items, patience, enough);
    if (tangle.loss > 0) patience = std::min(kMostPatience, patience + kPatiencePerFailure);
    if (tangle.loss > 0 || length >= sheets.back()->used) continue;
    std::optional<Patterns> made = bench.confirm(tangle.items, patience);
    if (made) made->back() = bench.pressed(made->back());
    if (!made || made->back()->used > sheets.back()->used - noise) continue;
    sheets = std::move(*made);
    tangle = {bench.lay_out(sheets)};
    length = sheets.back()->used;
  }
  return sheets;
}

}  // namespace snug
