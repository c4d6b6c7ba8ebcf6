#include "proof/knapsack.h"

#include <span>

#include "proof/line.h"

namespace snug::proof {
namespace {

constexpr size_t kDeepest = 2000;
constexpr size_t kStepsOfArithmetic = 10;

// The items are in order of weight for their size.
struct Packer {
  const std::vector<Item>& items;
  const std::vector<Choice>& conflicts;
  size_t& work;
  Choice chosen = {};

  void spend(size_t steps) {
    require(steps <= work, "the measures take too much work");
    work -= steps;
  }

  // With the last item cut to fit.
  Whole most_by_fractions(size_t first, Whole room) {
    Whole weight = 0;
    for (const Item& item : std::span(items).subspan(first)) {
      spend(kStepsOfArithmetic);
      if (item.size * item.count > room) return weight + room * item.weight / item.size;
      room -= item.size * item.count;
      weight += item.weight * item.count;
    }
    return weight;
  }

  bool has_conflict() {
    return std::ranges::any_of(conflicts, [&](const Choice& conflict) {
      spend(1);
      return std::ranges::all_of(conflict, [&](const auto& part) { return chosen[part.first] >= part.second; });
    });
  }

  bool reaches(size_t first, const Whole& room, const Whole& wanted) {
    if (wanted <= 0) return true;
    if (first == items.size()) return false;
    require(first < kDeepest, "the measure needs cases of more than 2,000 kinds");
    const Item& item = items[first];
    Whole most = std::min(Whole(item.count), (wanted + item.weight - 1) / item.weight);
    if (item.size > 0) most = std::min(most, room / item.size);
    for (size_t count = size_t(most) + 1; count-- > 0;) {
      const Whole rest = room - item.size * count;
      const Whole lacking = wanted - item.weight * count;
      // Fewer of the best kind cannot raise this bound.
      if (most_by_fractions(first + 1, rest) < lacking) break;
      chosen[item.kind] = count;
      if (!has_conflict() && reaches(first + 1, rest, lacking)) return true;
    }
    chosen[item.kind] = 0;
    return false;
  }
};

}  // namespace

Whole in_least_steps(double value) {
  int exponent = 0;
  const auto digits = static_cast<std::uint64_t>(std::ldexp(std::frexp(value, &exponent), 53));
  return (Whole(digits) << unsigned(exponent + 1074)) >> 53U;
}

bool can_reach(std::vector<Item> items, const Whole& room, const Whole& wanted, const std::vector<Choice>& conflicts,
               size_t& work) {
  std::erase_if(items, [](const Item& item) { return item.weight == 0 || item.count == 0; });
  std::ranges::stable_sort(items, [](const Item& a, const Item& b) { return a.size * b.weight < b.size * a.weight; });
  // Smaller numbers are faster.
  unsigned zeros = 4096;
  for (const Item& item : items) zeros = item.size > 0 ? std::min(zeros, unsigned(lsb(item.size))) : zeros;
  for (Item& item : items) item.size >>= zeros;
  return room >= 0 && Packer{items, conflicts, work}.reaches(0, room >> zeros, wanted);
}

}  // namespace snug::proof
