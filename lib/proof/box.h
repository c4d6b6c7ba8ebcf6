// A box is a set of layouts: those in which some quantities each lie in a range. With no ranges it holds them all.
#pragma once

#include <cstdint>
#include <vector>

#include "proof/line.h"

namespace snug::proof {

inline constexpr size_t kMostBodies = 1 << 8;
inline constexpr size_t kMostCores = 1 << 20;

enum class Quantity : std::uint64_t { aspect, turn, flip, normal, bearing };

// A quantity, with the bodies and cores that it is about.
struct Variable {
  std::uint64_t key = 0;

  Variable() = default;
  explicit Variable(Quantity quantity, size_t body = 0, size_t core = 0, size_t other = 0, size_t other_core = 0)
      : key(std::uint64_t(quantity) << 56U | body << 48U | other << 40U | core << 20U | other_core) {}

  Quantity quantity() const { return Quantity(key >> 56U); }
  size_t body() const { return (key >> 48U) % kMostBodies; }
  friend auto operator<=>(const Variable&, const Variable&) = default;
};

struct Premise {
  Variable variable;
  Interval range;
};

class Box {
 public:
  const std::vector<Premise>& premises() const { return premises_; }
  // Null if the variable is free.
  const Interval* find(Variable variable) const {
    const auto found = std::ranges::find(premises_, variable, &Premise::variable);
    return found == premises_.end() ? nullptr : &found->range;
  }

  void clear() { premises_.clear(); }
  void narrow(const Premise& by) {
    const auto found = std::ranges::find(premises_, by.variable, &Premise::variable);
    if (found == premises_.end()) {
      require(premises_.size() < kMostPremises, "a box has more than 1,024 ranges");
      premises_.push_back(by);
    } else {
      found->range = {std::max(found->range.low, by.range.low), std::min(found->range.high, by.range.high)};
      require(found->range.low <= found->range.high, "two ranges of one quantity have nothing in common");
    }
  }
  void narrow(const Box& by) {
    for (const Premise& premise : by.premises_) narrow(premise);
  }

  bool holds(const Box& inner) const {
    return std::ranges::all_of(premises_, [&](const Premise& premise) {
      const Interval* range = inner.find(premise.variable);
      return range != nullptr && premise.range.holds(*range);
    });
  }

 private:
  static constexpr size_t kMostPremises = 1024;

  std::vector<Premise> premises_;
};

}  // namespace snug::proof
