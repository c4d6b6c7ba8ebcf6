// One question, asked of all threads: does any of these hypotheses hold a layout within the cutoff?
#pragma once

#include <memory>
#include <span>

#include "nest/incumbent.h"
#include "prove/method.h"
#include "search/verdict.h"

namespace snug {

struct TreeSearch {
  Incumbent& incumbent;
  std::span<const std::unique_ptr<Method>> methods;  // One for each thread.
  double threshold = kInfinity;
  // The cutoff is the threshold, or what the best layout needs to be optimal if that is less.
  double accuracy = 0;
  // Called by each thread now and then, with the nodes, effort and share closed since its last call. False stops all.
  std::function<bool(size_t thread, std::uint64_t nodes, double effort, double closed)> report;
  std::function<bool()> stop;
  // If set, the cutoff stays at the threshold, and each solution hypothesis gives this a layout.
  std::function<void(const Layout&)> solution = {};
  size_t leading_copies = SIZE_MAX;  // See Driver.
};

// One hypothesis that is given up spoils a proof, but the search goes on until so many are, since a better layout would
// make them moot.
inline constexpr size_t kMostStuck = 1000;

struct TreeOutcome {
  double cutoff = 0;  // At the end. What is not open holds no layout within it.
  std::vector<Hypothesis> open;
  std::vector<Hypothesis> stuck;
  double effort = 0;

  bool is_complete() const { return open.empty() && stuck.empty(); }
};

// In a fixed container it ends at the first layout, unless all are wanted.
TreeOutcome search_trees(const TreeSearch& setup, std::vector<Hypothesis> hypotheses);

}  // namespace snug
