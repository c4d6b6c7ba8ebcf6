// Looks on while a search ranks its splits, and may try each of them out. That is how `make ranker` gets its lessons.
#pragma once

#include <functional>

#include "prove/sectors/ranking/ranker.h"

namespace snug {

struct Rehearsal {
  double work = 0;  // In nodes, with their pivots.
  bool is_complete = false;
  size_t reasons = 0;  // How many of the decisions above it the proof needed.
};

class Tutor {
 public:
  // Searches all that lies below this split, or about so many nodes of it, and then forgets what it has learnt.
  using Rehearse = std::function<Rehearsal(const Split&, std::uint64_t most_nodes)>;

  virtual ~Tutor() = default;
  virtual void review(std::vector<Split> splits, size_t chosen, const Rehearse& rehearse) = 0;
};

}  // namespace snug
