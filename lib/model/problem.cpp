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

}  // namespace snug
