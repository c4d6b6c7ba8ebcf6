// How dear each clash has become. Nearly all weights are 1, and only the others are kept.
#pragma once

#include <algorithm>
#include <vector>

namespace snug {

class ClashWeights {
 public:
  void reset(size_t items) {
    rows_.resize(items);
    for (std::vector<Entry>& row : rows_) row.clear();
  }

  // The second may be a bay, which has no row.
  void raise(size_t first, size_t second, float factor) {
    raise_in(rows_[first], second, factor);
    if (second < rows_.size()) raise_in(rows_[second], first, factor);
  }

  // Returns how many it looked at.
  size_t decay(float factor) {
    size_t count = rows_.size();
    for (std::vector<Entry>& row : rows_) {
      count += row.size();
      for (Entry& entry : row) entry.weight *= factor;
      std::erase_if(row, [](const Entry& entry) { return entry.weight <= 1; });
    }
    return count;
  }

  // `ones` holds the item's weights while `work` runs.
  template <class Work>
  void with_row(size_t item, std::vector<float>& ones, Work&& work) const {
    for (const Entry& entry : rows_[item]) ones[entry.other] = entry.weight;
    work();
    for (const Entry& entry : rows_[item]) ones[entry.other] = 1;
  }

 private:
  struct Entry {
    size_t other;
    float weight;
  };
  static constexpr float kHeaviest = 1e25F;

  static void raise_in(std::vector<Entry>& row, size_t other, float factor) {
    auto entry = std::ranges::find(row, other, &Entry::other);
    if (entry == row.end()) entry = row.insert(entry, {other, 1});
    entry->weight = std::min(kHeaviest, entry->weight * factor);
  }

  std::vector<std::vector<Entry>> rows_;
};

}  // namespace snug
