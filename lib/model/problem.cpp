#include "model/problem.h"

namespace snug {

double part_size(const std::vector<Part>& parts) {
  double largest = 0;
  for (const Part& part : parts) largest = std::max(largest, bounds(part.shape).diagonal());
  return largest;
}

size_t Problem::copy_count() const {
  size_t count = 0;
  for (const Part& part : parts) count += part.count;
  return count;
}

std::vector<size_t> Problem::free_counts() const {
  std::vector<size_t> counts;
  counts.reserve(parts.size());
  for (const Part& part : parts) counts.push_back(part.count);
  for (const Placement& pin : pins) --counts[pin.part];
  return counts;
}

Problem Problem::with_counts(const std::vector<size_t>& counts) const {
  Problem subset{{}, container, gap, tolerance_factor, pins};
  const std::vector<size_t> free = free_counts();
  std::vector<size_t> renumbered(parts.size());
  for (size_t part = 0; part < parts.size(); ++part) {
    renumbered[part] = subset.parts.size();
    const size_t count = counts[part] + parts[part].count - free[part];
    if (count > 0) subset.parts.emplace_back(parts[part]).count = count;
  }
  for (Placement& pin : subset.pins) pin.part = renumbered[pin.part];
  subset.tolerance_factor = tolerance() / subset.part_size();
  return subset;
}

}  // namespace snug
