#include "nest/sheets/bench.h"

namespace snug {

Bench::Bench(const Workshop& workshop, std::uint64_t seed, std::function<bool()> stop)
    : workshop_(workshop),
      stop_(std::move(stop)),
      random_(seed),
      small_(workshop.gear(false), random_),
      covering_(workshop.gear(true), random_) {}

std::vector<Item> Bench::lay_out(Patterns sheets) {
  sheets_ = std::move(sheets);
  bays_.clear();
  std::vector<Item> items;
  for (const SharedPattern& sheet : sheets_) {
    std::ranges::copy(workshop_.items(*sheet, bays_.size()), std::back_inserter(items));
    bays_.push_back(workshop_.bay(sheet->blank));
  }
  effort_ += 20 + static_cast<double>(items.size());
  return items;
}

void Bench::shorten_last(double used) { bays_.back() = workshop_.bay(sheets_.back()->blank, used); }

Item Bench::dropped(size_t part, size_t bay) {
  Item item{part, bay, small_.random_turn(part)};
  const Box& box = bays_[bay].box;
  item.pose.at = {random_.between(box.low.x, box.high.x), random_.between(box.low.y, box.high.y)};
  return item;
}

void Bench::swap_two(std::vector<Item>& items) {
  if (items.empty()) return;
  const auto pick = [&] {
    Item& a = items[random_.below(items.size())];
    Item& b = items[random_.below(items.size())];
    return ledger().area(a.part) > ledger().area(b.part) ? &a : &b;
  };
  Item* first = pick();
  Item* second = pick();
  for (int tries = 0; tries < 8 && first->part == second->part; ++tries) second = pick();
  std::swap(first->bay, second->bay);
  std::swap(first->pose.at, second->pose.at);
}

Tangle Bench::untangle(const std::vector<Item>& items, int patience, const std::function<bool()>& enough) {
  effort_ += 10;
  Untangler& untangler = items.size() > kMostCopiesToCompact * bays_.size() ? covering_ : small_;
  return untangler.untangle(bays_, items, patience, [&] { return stop_() || enough(); });
}

SharedPattern Bench::confirm_bay(size_t bay, const std::vector<Item>& items, int patience) {
  const SharedPattern& old = sheets_[bay];
  const auto same = [](const Item& a, const Item& b) {
    return a.part == b.part && a.pose.at == b.pose.at && a.pose.angle == b.pose.angle && a.pose.flip == b.pose.flip;
  };
  if (std::ranges::equal(items, workshop_.items(*old, 0), same)) return old;
  if (auto made = workshop_.confirmed(old->blank, workshop_.placements(old->blank, items), effort_, stop_)) return made;
  // The rough shapes are slightly small, and a chain of parts can be jammed by just that much.
  const Tangle roomy = covering_.untangle({bays_[bay]}, items, patience, stop_);
  if (roomy.loss > 0) return nullptr;
  return workshop_.confirmed(old->blank, workshop_.placements(old->blank, roomy.items), effort_, stop_);
}

std::optional<Patterns> Bench::confirm(const std::vector<Item>& items, int patience) {
  std::vector<std::vector<Item>> by_bay(bays_.size());
  for (const Item& item : items) by_bay[item.bay].push_back({item.part, 0, item.pose});
  Patterns made;
  for (size_t bay = 0; bay < bays_.size(); ++bay) {
    if (!made.emplace_back(confirm_bay(bay, by_bay[bay], patience))) return std::nullopt;
  }
  return made;
}

}  // namespace snug
