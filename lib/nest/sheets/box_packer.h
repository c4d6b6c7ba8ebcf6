// Fills a sheet at once with the parts' boxes, by maximal free rectangles (Jylänki 2010). It gives the first answer,
// and on a cut list of rectangles often a very good one.
#pragma once

#include "nest/sheets/draft.h"

namespace snug {

// So many copies of a part are on offer.
struct Supply {
  size_t part = 0;
  size_t count = 0;
};

class BoxPacker {
 public:
  explicit BoxPacker(const Ledger& ledger);

  // Takes the parts in the order given. The pattern has passed the exact check, and may be empty.
  SharedPattern pack(size_t blank, const std::vector<Supply>& supply) const;

 private:
  struct Stance {
    double angle = 0;
    Box box;  // With half the gap all round.
  };
  enum class Rule { leftmost, snuggest, flat, upright };

  std::vector<Box> free_boxes(const Blank& blank) const;
  std::vector<Placement> pack_by(Rule rule, size_t blank, const std::vector<Supply>& supply) const;

  const Ledger& ledger_;
  double slack_;
  double least_side_ = kInfinity;
  std::vector<std::vector<Stance>> stances_;  // For each part.
  std::vector<std::vector<Box>> free_;        // For each blank.
};

}  // namespace snug
