#include "nest/sheets/reworking.h"

#include <map>

#include "nest/sheets/shortening.h"

namespace snug {
namespace {

// How much is reworked at once.
constexpr size_t kMostCopiesAtOnce = 110;
constexpr size_t kMostSheetsAtOnce = 12;
// Of a step's effort, for cutting what a drained sheet has left.
constexpr double kShareOfRest = 0.3;

void add_parts(const Pattern& sheet, std::vector<size_t>& pool) {
  for (const Placement& placement : sheet.placements) pool.push_back(placement.part);
}

void put_back(Draft& draft, const Patterns& sheets) {
  draft.sheets.insert(draft.sheets.end(), sheets.begin(), sheets.end());
}

SharedPattern take_at(Draft& draft, size_t index) {
  SharedPattern sheet = draft.sheets[index];
  draft.sheets.erase(draft.sheets.begin() + static_cast<ptrdiff_t>(index));
  return sheet;
}

}  // namespace

std::function<bool()> Reworker::after(double effort) const {
  return [this, end = bench_.effort() + effort] { return bench_.effort() >= end; };
}

// The emptier sheets are more likely, and the ones that are cut only once.
Patterns Reworker::take_some(Draft& draft, size_t beside) {
  Random& random = bench_.random();
  const size_t most = random.chance(0.5) ? kMostSheetsAtOnce : 1 + random.below(3);
  const auto promise = [&](size_t index) {
    return std::pair(-std::ranges::count(draft.sheets, draft.sheets[index]), -draft.sheets[index]->fill);
  };
  Patterns taken;
  for (size_t copies = beside; !draft.sheets.empty() && taken.size() < most;) {
    size_t index = random.below(draft.sheets.size());
    if (const size_t other = random.below(draft.sheets.size()); promise(other) > promise(index)) index = other;
    copies += draft.sheets[index]->placements.size();
    if (!taken.empty() && copies > kMostCopiesAtOnce) break;
    taken.push_back(take_at(draft, index));
  }
  return taken;
}

// Null if all sheets have pins.
SharedPattern Reworker::take_light(Draft& draft, bool lightest) {
  std::vector<size_t> free;
  for (size_t index = 0; index < draft.sheets.size(); ++index) {
    if (!ledger_.blanks()[draft.sheets[index]->blank].has_pins()) free.push_back(index);
  }
  if (free.empty()) return nullptr;
  return take_at(draft, lightest ? free.back() : free[bench_.random().below(free.size())]);
}

Load Reworker::boxed(size_t blank, const std::vector<size_t>& pool) const {
  std::map<size_t, size_t> counts;
  for (const size_t part : pool) ++counts[part];
  std::vector<Supply> supply;
  supply.reserve(counts.size());
  for (const auto& [part, count] : counts) supply.push_back({part, count});
  std::ranges::stable_sort(supply, std::greater(), [&](Supply some) { return ledger_.worth(some.part); });
  Load load{{packer_.pack(blank, supply)}, {}};
  for (const Placement& placement : load.sheets[0]->placements) --counts[placement.part];
  for (const auto& [part, count] : counts) load.pool.insert(load.pool.end(), count, part);
  return load;
}

Draft Reworker::place_more(Draft draft, double effort) {
  const std::vector<size_t> spare = ledger_.spare_blanks(draft);
  const size_t blank = bench_.random().below(spare.size());
  // A further sheet alone, so that a part which fits only there is tried with all the effort.
  const bool opens = spare[blank] > 0;
  Load load{opens && bench_.random().chance(0.5) ? Patterns{} : take_some(draft, 0), {}};
  if (opens) load.sheets.push_back(ledger_.pattern(blank, {}));
  double room = 0;
  for (const SharedPattern& sheet : load.sheets) room += ledger_.room(sheet->blank);
  load.pool = pool_for(ledger_, draft.left, room, bench_.random());
  for (const size_t part : load.pool) --draft.left[part];
  load = fill(bench_, std::move(load), after(effort));
  for (const size_t part : load.pool) ++draft.left[part];
  put_back(draft, load.sheets);
  return draft;
}

std::optional<Draft> Reworker::drain(Draft draft, double effort) {
  const SharedPattern drained = take_light(draft, bench_.random().chance(0.85));
  if (!drained || draft.sheets.empty()) return std::nullopt;
  Load load{take_some(draft, 0), {}};
  add_parts(*drained, load.pool);
  const double before = load.worth();
  load = fill(bench_, std::move(load), after(effort));
  if (load.worth() <= before) return std::nullopt;
  const Load rest = fill(bench_, boxed(drained->blank, load.pool), after(kShareOfRest * effort));
  if (!rest.pool.empty()) return std::nullopt;
  put_back(draft, load.sheets);
  put_back(draft, rest.sheets);
  return draft;
}

// Some spare blanks that cost less together, and have about the area. None if chance found none.
std::vector<size_t> Reworker::cheaper_blanks(const Draft& draft, double cost, double area) {
  std::vector<size_t> spare = ledger_.spare_blanks(draft);
  std::vector<size_t> order;
  for (size_t blank = 0; blank < spare.size(); ++blank)
    order.insert(order.end(), std::min<size_t>(spare[blank], 4), blank);
  bench_.random().shuffle(order);
  std::vector<size_t> chosen;
  cost *= 1 - 1e-9;
  for (const size_t blank : order) {
    if (ledger_.blanks()[blank].cost >= cost || chosen.size() == kMostSheetsAtOnce) continue;
    chosen.push_back(blank);
    cost -= ledger_.blanks()[blank].cost;
    area -= ledger_.room(blank);
  }
  return area <= 0 ? chosen : std::vector<size_t>();
}

std::optional<Draft> Reworker::change_stock(Draft draft, double effort) {
  Random& random = bench_.random();
  std::vector<size_t> pool;
  double cost = 0;
  for (size_t count = 1 + random.below(random.chance(0.5) ? 1 : 4); count > 0; --count) {
    const SharedPattern sheet = take_light(draft, random.chance(0.6));
    if (!sheet) break;
    add_parts(*sheet, pool);
    cost += ledger_.blanks()[sheet->blank].cost;
  }
  Load load{random.chance(0.5) ? take_some(draft, pool.size()) : Patterns{}, std::move(pool)};
  double area = 0;
  for (const size_t part : load.pool) area += ledger_.area(part);
  // The sheets that stay can take up some of it.
  for (const SharedPattern& sheet : load.sheets)
    area -= (1 - std::min(1.0, sheet->fill)) * ledger_.room(sheet->blank) / 3;
  Draft whole = draft;
  put_back(whole, load.sheets);
  const std::vector<size_t> blanks = cheaper_blanks(whole, cost, area * (1 - 1e-9));
  if (blanks.empty()) return std::nullopt;
  for (const size_t blank : blanks) {
    Load next = boxed(blank, load.pool);
    load.sheets.push_back(next.sheets[0]);
    load.pool = std::move(next.pool);
  }
  load = fill(bench_, std::move(load), after(effort));
  if (!load.pool.empty()) return std::nullopt;
  put_back(draft, load.sheets);
  return draft;
}

Draft Reworker::shorten(Draft draft, double effort) {
  if (draft.sheets.empty()) return draft;
  const SharedPattern last = take_at(draft, draft.sheets.size() - 1);
  Patterns sheets = bench_.random().chance(0.5) ? take_some(draft, last->placements.size()) : Patterns{};
  sheets.push_back(last);
  put_back(draft, shorten_last(bench_, std::move(sheets), after(effort)));
  return draft;
}

}  // namespace snug
