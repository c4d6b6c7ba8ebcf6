// The cases that have been shown to hold no layout, as a tree, to see whether they leave any out.
#pragma once

#include <map>
#include <span>

#include "proof/question.h"

namespace snug::proof {

class Cases {
 public:
  // The case is the box of all these premises. Cases that start alike share a branch. Returns how many
  // branches are new, as does `absorb`.
  size_t add(std::span<const Premise> path);
  size_t absorb(const Cases& other);
  // Puts one case in place of any that together cover it. True if all layouts are covered.
  bool close(const Question& question, const Box& here = {});

 private:
  using Step = std::tuple<Variable, double, double>;

  bool is_closed_ = false;
  std::map<Step, Cases> branches_;
};

}  // namespace snug::proof
