// A way to look for layouts. Each feeds an incumbent, and most do so by handing an easier problem to another way.
#pragma once

#include <memory>

#include "nest/incumbent.h"

namespace snug {

struct Terms {
  size_t threads = 1;
  std::uint64_t seed = 1;
  std::function<bool()> stop;
  // The share of the time limit that has passed. Always zero if there is none.
  std::function<double()> elapsed = [] { return 0.0; };
  // The outlines have been made simpler already.
  bool is_coarse = false;
  // The problem is a block of a long strip.
  bool is_block = false;
  // The search will be too short to repay much preparation.
  bool is_brief = false;
};

class Way {
 public:
  virtual ~Way() = default;

  // One short try, which several threads may make at once. Returns its effort in computed microseconds, or zero if
  // there is nothing to try now.
  virtual double attempt(size_t thread) = 0;
  // The same, going on from the most promising of these layouts, which may overlap.
  virtual double start_from(size_t, const std::vector<Layout>&) { return 0; }
  // Hands the incumbent whatever has been held back. No thread may be trying.
  virtual void gather() {}
};

// The ways that suit the incumbent's problem, as one.
std::unique_ptr<Way> make_way(Incumbent& incumbent, const Terms& terms);

}  // namespace snug
