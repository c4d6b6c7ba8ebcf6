// Some of a problem's parts, with all that it takes to lay them out and to bound them.
// If a subset has no layout of some size, then neither has the whole, and small parts with room to spare cost nothing.
#pragma once

#include "model/once.h"
#include "nest/ways/way.h"
#include "search/search.h"

namespace snug {

// The problem with only its `copies` largest copies.
Problem largest_copies(const Scene& scene, size_t copies);

class Subproblem {
 public:
  // `stop` ends each attempt at a layout and each compaction.
  Subproblem(const Scene& scene, const SearchOptions& options, const std::function<bool()>& stop,
             std::function<void(const Layout&)> improved = {});

  const Scene& scene() const { return incumbent_.scene(); }
  Incumbent& incumbent() { return incumbent_; }
  const Incumbent& incumbent() const { return incumbent_; }
  const std::vector<std::unique_ptr<Method>>& methods();
  // Makes the methods and their first tables, on this thread alone. Others may be exploring.
  void prepare_proof();

  // On this thread, makes attempts at a layout until it has spent `effort` in all, or `enough` says so.
  void explore(size_t thread, double effort, const std::function<bool()>& enough);
  // Looks for a layout that has the largest copies much as the subset's best has them. No thread may be exploring.
  void extend(const Incumbent& subset);
  // Offers the best layout of a larger problem, which can mostly be compacted further without its smallest copies.
  void borrow(const Incumbent& larger);
  double explored(size_t thread) const { return explored_[thread]; }
  // Brings the incumbent up to date. No thread may be exploring.
  void gather();

 private:
  Way& way();

  const SearchOptions& options_;
  std::function<bool()> stop_;
  Incumbent incumbent_;
  Once way_made_;
  std::unique_ptr<Way> way_;
  std::vector<double> explored_;  // For each thread.
  double borrowed_ = kInfinity;   // The value of the layout that was last borrowed.
  MethodMaker maker_;
  std::vector<std::unique_ptr<Method>> methods_;
};

}  // namespace snug
