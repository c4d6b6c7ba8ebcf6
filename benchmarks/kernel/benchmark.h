// What the kernel's benchmarks share.
#pragma once

#include <ctime>
#include <functional>
#include <string>
#include <vector>

#include "geometry/region.h"

namespace snug {

// Of processor time, which other work on the machine disturbs least.
template <class Work>
double seconds_of(Work&& work) {
  const std::clock_t start = std::clock();
  work();
  return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

// Two simple rings, counter-clockwise.
struct RingPair {
  Ring first;
  Ring second;
};

enum class Operation { sum, intersection };

// Does the operation on the pair with this number, and gives the area of the result if asked.
using Job = std::function<double(size_t pair, bool measure)>;

// Each converts the pairs to its own types first, outside the timing. Empty if the peer is missing or cannot do it.
Job cgal_job(const std::vector<RingPair>& pairs, Operation operation);
Job clipper_job(const std::vector<RingPair>& pairs, Operation operation);
Job geos_job(const std::vector<RingPair>& pairs, Operation operation);

// Each prints a table. False if a result was wrong.
bool compare_with_peers(const std::vector<std::string>& files);
bool show_scaling();
bool show_drift();

}  // namespace snug
