// An answer to an order in the making. Every sheet of it is valid, but copies may still be left.
#pragma once

#include <memory>
#include <mutex>

#include "model/order.h"

namespace snug {

// The free copies on one sheet. Sheets that repeat share one.
struct Pattern {
  size_t blank = 0;  // An index into Order::blanks.
  std::vector<Placement> placements;
  double fill = 0;  // The share of the stock's area that parts cover.
  double used = 0;  // As used_length.
  double worth = 0;
};
using SharedPattern = std::shared_ptr<const Pattern>;

struct Draft {
  std::vector<SharedPattern> sheets;
  std::vector<size_t> left;  // For each part.
};

// What drafts of one order are measured by.
class Ledger {
 public:
  explicit Ledger(const Order& order);

  const Order& order() const { return order_; }
  const std::vector<Blank>& blanks() const { return blanks_; }
  double area(size_t part) const { return areas_[part]; }
  // The area that is still free on a blank.
  double room(size_t blank) const { return rooms_[blank]; }
  // What placing a copy gains. Unless the job is partial, that is its area and a little more if it is hard to place.
  double worth(size_t part) const { return worths_[part]; }

  Sheet sheet(size_t blank, const std::vector<Placement>& placements) const;
  // The placements must be valid there.
  SharedPattern pattern(size_t blank, std::vector<Placement> placements) const;
  // With the pinned sheets alone.
  Draft empty_draft() const;
  // For each blank, how many more the draft may use.
  std::vector<size_t> spare_blanks(const Draft& draft) const;
  // Drops empty sheets, and puts the fullest first as far as pins allow.
  void tidy(Draft& draft) const;
  Batch batch(const Draft& draft) const;

  double cost(const Draft& draft) const;
  double left_worth(const Draft& draft) const;

 private:
  const Order& order_;
  std::vector<Blank> blanks_;
  std::vector<double> areas_;
  std::vector<double> worths_;
  std::vector<double> stock_areas_;
  std::vector<double> rooms_;
};

// How good a tidy draft is. Less is better in each.
struct Standing {
  double left = kInfinity;
  double cost = kInfinity;
  double used = kInfinity;  // Of the last sheet.
  double fill = kInfinity;  // Of the last sheet.

  // Negative if it leaves less or, failing that, costs less. Rounding does not count.
  int against(const Standing& other) const;
};

// The best drafts so far. Safe to share between threads.
class Board {
 public:
  struct Entry {
    Draft draft;
    Standing standing;
  };

  explicit Board(const Ledger& ledger) : ledger_(ledger) {}

  void offer(Draft draft);
  // With the longest offcut.
  std::shared_ptr<const Entry> shortest() const;
  // With the least on its last sheet, so nearest to doing without it.
  std::shared_ptr<const Entry> lightest() const;

 private:
  const Ledger& ledger_;
  mutable std::mutex mutex_;
  std::shared_ptr<const Entry> shortest_ = std::make_shared<Entry>();
  std::shared_ptr<const Entry> lightest_ = shortest_;
};

// Those of a batch's sheets that are valid, and within the counts.
Draft draft_of(const Ledger& ledger, const Batch& batch);

}  // namespace snug
