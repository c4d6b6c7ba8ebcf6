// Improves a whole draft by reworking a few of its sheets at a time.
#pragma once

#include "nest/sheets/dealing.h"

namespace snug {

// Each step spends about `effort`. Its result is valid, but may be no better.
class Reworker {
 public:
  Reworker(Bench& bench, const BoxPacker& packer) : bench_(bench), ledger_(bench.ledger()), packer_(packer) {}

  // Tries to place copies that are left.
  Draft place_more(Draft draft, double effort);
  // Tries to do without the lightest sheet. Failing that, it may at least get lighter.
  std::optional<Draft> drain(Draft draft, double effort);
  // Tries to cut one or two sheets' parts from cheaper stock.
  std::optional<Draft> change_stock(Draft draft, double effort);
  // Tries to lengthen the offcut of the last sheet.
  Draft shorten(Draft draft, double effort);

 private:
  std::function<bool()> after(double effort) const;
  Patterns take_some(Draft& draft, size_t beside);
  SharedPattern take_light(Draft& draft, bool lightest);
  Load boxed(size_t blank, const std::vector<size_t>& pool) const;
  std::vector<size_t> cheaper_blanks(const Draft& draft, double cost, double area);

  Bench& bench_;
  const Ledger& ledger_;
  const BoxPacker& packer_;
};

}  // namespace snug
