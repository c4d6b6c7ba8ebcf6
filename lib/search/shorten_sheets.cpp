#include "model/threads.h"
#include "nest/sheets/shortening.h"
#include "search/cut_order.h"

namespace snug {
namespace {

constexpr double kEffortPerCopy = 3e3;

}  // namespace

Batch shorten_sheets(const Order& order, const Batch& batch, const SearchOptions& options) {
  const Ledger ledger(order);
  const Workshop workshop(ledger, order);
  const std::function<bool()> stop = [&] { return options.is_over(); };
  Batch shorter = batch;
  const auto repeats = [&](size_t index) {
    return index > 0 && batch.sheets[index].stock == batch.sheets[index - 1].stock &&
           batch.sheets[index].placements == batch.sheets[index - 1].placements;
  };
  for_each_index(batch.sheets.size(), options.threads, [&](size_t index) {
    if (repeats(index) || stop()) return;
    const Sheet& sheet = batch.sheets[index];
    const Patterns all = draft_of(ledger, {{sheet}}).sheets;
    const auto own = std::ranges::find_if(all, [](const SharedPattern& some) { return !some->placements.empty(); });
    if (own == all.end()) return;
    Bench bench(workshop, options.seed + index, stop);
    const double effort = kEffortPerCopy * static_cast<double>(sheet.placements.size());
    const SharedPattern found = shorten_last(bench, {*own}, [&] { return bench.effort() > effort; })[0];
    if (found != *own) shorter.sheets[index] = ledger.sheet(found->blank, found->placements);
  });
  for (size_t index = 0; index < batch.sheets.size(); ++index) {
    if (repeats(index) && batch.sheets[index].number == 0) shorter.sheets[index] = shorter.sheets[index - 1];
  }
  return shorter;
}

}  // namespace snug
