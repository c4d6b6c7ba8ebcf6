// The decisions that led from a root to a hypothesis. A search that takes them again, and does not start anew from the
// hypothesis, can use the nogoods that it has learnt elsewhere under that root.
#pragma once

#include <list>
#include <memory>

#include "model/hypothesis.h"
#include "prove/sectors/condition.h"

namespace snug {

struct Trail {
  struct Decision {
    size_t index = 0;  // Of the condition.
    Condition before;
    Condition after;
  };

  std::shared_ptr<const Hypothesis> root;
  std::vector<Decision> decisions = {};  // None is about a no-fit polygon, since each thread has its own.
};

// One thread's nogoods, under each of the roots that it last worked on.
class NogoodShelf {
 public:
  explicit NogoodShelf(size_t longest) : longest_(longest) {}

  // All that they say holds under this root and within this cutoff. They stay where they are until the next call.
  Nogoods& open(const std::shared_ptr<const Hypothesis>& root, double cutoff);
  // All that was learnt since holds within this cutoff.
  void close(double cutoff);

 private:
  struct Kept {
    std::weak_ptr<const Hypothesis> root;
    double cutoff = 0;
    Nogoods nogoods;
  };

  size_t longest_;
  std::list<Kept> kept_;  // The latest first.
};

}  // namespace snug
