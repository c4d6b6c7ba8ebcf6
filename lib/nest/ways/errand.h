// An easier problem that a way has set itself, with a best layout of its own.
#pragma once

#include "nest/shelves.h"
#include "nest/ways/way.h"

namespace snug {

struct Errand {
  // The tolerance stays the length that it is in `master`.
  Errand(Problem problem, const Scene& master, const Terms& terms)
      : scene(with_tolerance(std::move(problem), master.tolerance())), incumbent(scene, terms.stop) {
    if (const std::optional<Configuration> shelves = shelve(scene)) incumbent.take(*shelves);
  }

  Scene scene;
  Incumbent incumbent;

 private:
  static Problem with_tolerance(Problem problem, double tolerance) {
    problem.tolerance_factor = tolerance / problem.part_size();
    return problem;
  }
};

}  // namespace snug
