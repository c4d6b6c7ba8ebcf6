// One thread's place in a workshop: a few sheets laid side by side, between which the untangler moves copies.
#pragma once

#include "nest/sheets/workshop.h"
#include "nest/untangler.h"

namespace snug {

using Patterns = std::vector<SharedPattern>;

class Bench {
 public:
  Bench(const Workshop& workshop, std::uint64_t seed, std::function<bool()> stop);

  const Workshop& workshop() const { return workshop_; }
  const Ledger& ledger() const { return workshop_.ledger(); }
  Random& random() { return random_; }
  bool stopped() const { return stop_(); }
  // In computed microseconds.
  double effort() const { return effort_ + small_.effort() + covering_.effort(); }

  // Each sheet becomes the bay of its index. Returns their items.
  std::vector<Item> lay_out(Patterns sheets);
  // Parts may then reach only so far on the last sheet.
  void shorten_last(double used);
  // Somewhere in that bay, at any allowed angle.
  Item dropped(size_t part, size_t bay);
  // Swaps two items of different parts, the larger ones more likely: local search moves those least.
  void swap_two(std::vector<Item>& items);
  // Gives up when `enough` says so.
  Tangle untangle(const std::vector<Item>& items, int patience, const std::function<bool()>& enough);
  // The sheets of items that do not clash, if they can be made valid.
  std::optional<Patterns> confirm(const std::vector<Item>& items, int patience);
  SharedPattern pressed(const SharedPattern& sheet) { return workshop_.pressed(sheet, effort_, stop_); }

 private:
  SharedPattern confirm_bay(size_t bay, const std::vector<Item>& items, int patience);

  const Workshop& workshop_;
  std::function<bool()> stop_;
  Random random_;
  Untangler small_;
  Untangler covering_;
  Patterns sheets_;
  std::vector<Bay> bays_;
  double effort_ = 0;
};

}  // namespace snug
