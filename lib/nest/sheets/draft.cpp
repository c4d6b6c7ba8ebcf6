#include "nest/sheets/draft.h"

#include "geometry/hull.h"
#include "model/check_batch.h"

namespace snug {
namespace {

// Large and hollow parts count for more than their area, so that they are placed while small ones are left to fill up.
constexpr double kWorthOfSize = 0.06;
constexpr double kWorthOfHollows = 0.3;
// A part of no worth is still placed where there is room.
constexpr double kLeastWorth = 1e-9;
constexpr double kNoise = 1e-13;

int compare(double a, double b) { return a < b * (1 - kNoise) ? -1 : b < a * (1 - kNoise) ? 1 : 0; }

}  // namespace

Ledger::Ledger(const Order& order) : order_(order), blanks_(order.blanks()), worths_(order.worths) {
  for (const Part& part : order.parts) areas_.push_back(snug::area(part.shape));
  const double largest = std::ranges::max(areas_);
  const double most_worth = order.partial ? std::ranges::max(worths_) : 0;
  for (double& worth : worths_) worth = worth > 0 ? worth : most_worth > 0 ? kLeastWorth * most_worth : 1;
  for (size_t part = worths_.size(); part < areas_.size(); ++part) {
    const double hull = snug::area(convex_hull(order.parts[part].shape));
    worths_.push_back(areas_[part] * std::pow(areas_[part] / largest, kWorthOfSize) *
                      std::pow(hull / areas_[part], kWorthOfHollows));
  }
  for (const Stock& stock : order.stock) stock_areas_.push_back(snug::area(stock.shape));
  for (const Blank& blank : blanks_) {
    double& room = rooms_.emplace_back(stock_areas_[blank.sheet.stock]);
    for (const Placement& pin : blank.sheet.placements) room = std::max(0.0, room - areas_[pin.part]);
  }
}

Sheet Ledger::sheet(size_t blank, const std::vector<Placement>& placements) const {
  Sheet whole = blanks_[blank].sheet;
  whole.placements.insert(whole.placements.end(), placements.begin(), placements.end());
  return whole;
}

SharedPattern Ledger::pattern(size_t blank, std::vector<Placement> placements) const {
  const Sheet whole = sheet(blank, placements);
  Pattern made{blank, std::move(placements), 0, used_length(order_, whole)};
  for (const Placement& placement : whole.placements) made.fill += areas_[placement.part] / stock_areas_[whole.stock];
  for (const Placement& placement : made.placements) made.worth += worths_[placement.part];
  return std::make_shared<const Pattern>(std::move(made));
}

Draft Ledger::empty_draft() const {
  Draft draft{{}, order_.free_counts()};
  for (size_t blank = order_.stock.size(); blank < blanks_.size(); ++blank) draft.sheets.push_back(pattern(blank, {}));
  return draft;
}

std::vector<size_t> Ledger::spare_blanks(const Draft& draft) const {
  std::vector<size_t> spare;
  spare.reserve(blanks_.size());
  for (const Blank& blank : blanks_) spare.push_back(blank.count);
  for (const SharedPattern& sheet : draft.sheets) --spare[sheet->blank];
  return spare;
}

void Ledger::tidy(Draft& draft) const {
  std::vector<SharedPattern> pinned;
  std::erase_if(draft.sheets, [&](const SharedPattern& sheet) {
    if (blanks_[sheet->blank].has_pins()) pinned.push_back(sheet);
    return blanks_[sheet->blank].has_pins() || sheet->placements.empty();
  });
  // Sheets before a pinned one exist even if nothing is left to go on them.
  std::vector<size_t> spare = spare_blanks(draft);
  while (draft.sheets.size() + pinned.size() < order_.fewest_sheets()) {
    size_t cheapest = kUnlimited;
    for (size_t blank = 0; blank < order_.stock.size(); ++blank) {
      if (spare[blank] > 0 && (cheapest == kUnlimited || blanks_[blank].cost < blanks_[cheapest].cost))
        cheapest = blank;
    }
    --spare[cheapest];
    draft.sheets.push_back(pattern(cheapest, {}));
  }
  std::ranges::stable_sort(draft.sheets, std::greater(), [](const SharedPattern& sheet) { return sheet->fill; });
  std::ranges::sort(pinned, {}, [](const SharedPattern& sheet) { return sheet->blank; });
  for (const SharedPattern& sheet : pinned)
    draft.sheets.insert(draft.sheets.begin() + static_cast<ptrdiff_t>(blanks_[sheet->blank].sheet.number - 1), sheet);
}

Batch Ledger::batch(const Draft& draft) const {
  Batch made;
  for (const SharedPattern& pattern : draft.sheets) made.sheets.push_back(sheet(pattern->blank, pattern->placements));
  return made;
}

double Ledger::cost(const Draft& draft) const {
  double sum = 0;
  for (const SharedPattern& sheet : draft.sheets) sum += blanks_[sheet->blank].cost;
  return sum;
}

double Ledger::left_worth(const Draft& draft) const {
  double sum = 0;
  for (size_t part = 0; part < worths_.size(); ++part) sum += static_cast<double>(draft.left[part]) * worths_[part];
  return sum;
}

int Standing::against(const Standing& other) const {
  const int by_left = compare(left, other.left);
  return by_left != 0 ? by_left : compare(cost, other.cost);
}

void Board::offer(Draft draft) {
  ledger_.tidy(draft);
  Standing standing{ledger_.left_worth(draft), ledger_.cost(draft), 0, 0};
  if (!draft.sheets.empty())
    std::tie(standing.used, standing.fill) = std::pair(draft.sheets.back()->used, draft.sheets.back()->fill);
  const auto entry = std::make_shared<const Entry>(Entry{std::move(draft), standing});
  const std::scoped_lock lock(mutex_);
  const int order = standing.against(shortest_->standing);
  if (order < 0 || (order == 0 && standing.used < shortest_->standing.used)) shortest_ = entry;
  // Equals take over, which keeps the search moving.
  if (order < 0 || (order == 0 && compare(standing.fill, lightest_->standing.fill) <= 0)) lightest_ = entry;
}

std::shared_ptr<const Board::Entry> Board::shortest() const {
  const std::scoped_lock lock(mutex_);
  return shortest_;
}

std::shared_ptr<const Board::Entry> Board::lightest() const {
  const std::scoped_lock lock(mutex_);
  return lightest_;
}

Draft draft_of(const Ledger& ledger, const Batch& batch) {
  const Order& order = ledger.order();
  Draft draft = ledger.empty_draft();
  std::vector<size_t> spare = ledger.spare_blanks(draft);
  for (Sheet sheet : batch.sheets) {
    const auto pinned = std::ranges::find(order.pinned, sheet.number, &Sheet::number);
    const auto index = static_cast<size_t>(pinned - order.pinned.begin());
    if (check_sheet(order, sheet) || (pinned == order.pinned.end() && spare[sheet.stock] == 0)) continue;
    std::erase_if(sheet.placements, [](const Placement& placement) { return placement.pinned; });
    std::erase_if(sheet.placements, [&](const Placement& placement) {
      return draft.left[placement.part] == 0 || (--draft.left[placement.part], false);
    });
    if (pinned != order.pinned.end()) {
      draft.sheets[index] = ledger.pattern(order.stock.size() + index, std::move(sheet.placements));
    } else {
      --spare[sheet.stock];
      draft.sheets.push_back(ledger.pattern(sheet.stock, std::move(sheet.placements)));
    }
  }
  return draft;
}

}  // namespace snug
