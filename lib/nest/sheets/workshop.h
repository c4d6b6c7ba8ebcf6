// An order as the layout search sees it: rough shapes for its parts, a bay for each blank, and the way from items that
// do not clash to a sheet that has passed the exact check. Safe to share between threads.
#pragma once

#include "nest/floor.h"
#include "nest/sheets/draft.h"

namespace snug {

class Workshop {
 public:
  // `order` is the ledger's, or that with fewer angles.
  Workshop(const Ledger& ledger, Order order);

  const Ledger& ledger() const { return ledger_; }
  const Order& order() const { return order_; }
  const Gear& gear(bool covering) const { return covering ? covering_ : small_; }

  // Parts and their border may reach `used` from the low-x end.
  Bay bay(size_t blank, double used = kInfinity) const;
  std::vector<Item> items(const Pattern& pattern, size_t bay) const;
  std::vector<Placement> placements(size_t blank, const std::vector<Item>& items) const;

  // Each adds what it spent to `effort`. Null if small moves cannot make the placements valid.
  SharedPattern confirmed(size_t blank, std::vector<Placement> placements, double& effort,
                          const std::function<bool()>& stop) const;
  // Pressed towards the low-x end, if its stock is a rectangle. Otherwise as it is.
  SharedPattern pressed(const SharedPattern& pattern, double& effort, const std::function<bool()>& stop) const;

 private:
  std::vector<const Scene*> make_rooms();

  const Ledger& ledger_;
  Order order_;
  Scene catalogue_;
  std::deque<Scene> rooms_;  // For each blank.
  Gear small_;
  Gear covering_;
};

}  // namespace snug
