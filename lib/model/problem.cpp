#include "model/problem.h"

namespace snug {

double Problem::part_size() const {
  double largest = 0;
  for (const Part& part : parts) largest = std::max(largest, bounds(part.shape).diagonal());
  return largest;
}

size_t Problem::copy_count() const {
  size_t count = 0;
  for (const Part& part : parts) count += part.count;
  return count;
}

Problem Problem::with_counts(const std::vector<size_t>& counts) const {
  Problem subset{{}, container, gap};
  for (size_t part = 0; part < parts.size(); ++part) {
    if (counts[part] > 0) subset.parts.emplace_back(parts[part]).count = counts[part];
  }
  subset.tolerance_factor = tolerance() / subset.part_size();
  return subset;
}

}  // namespace snug
