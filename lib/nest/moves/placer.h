// Ways to find a cheaper place for one item among the others.
#pragma once

#include "nest/floor.h"
#include "nest/moves/turns.h"

namespace snug {

class Placer {
 public:
  virtual ~Placer() = default;

  // The floor has been loaded anew.
  virtual void start() = 0;
  // Before each round of moves. The effort is all that has been spent on this floor.
  virtual void start_round(double) {}
  // It costs no more than where the item is.
  virtual Item best_place(size_t index, const float* weights) = 0;
  virtual double effort() const = 0;
};

// For any gauge: tries places at random and in vacancies, and settles at the best.
std::unique_ptr<Placer> sampling_placer(Floor& floor, const Turns& turns, Random& random);
// For a floor that has tables: draws a map of costs, and settles at its cheapest points.
std::unique_ptr<Placer> mapping_placer(Floor& floor, const Turns& turns, Random& random);

}  // namespace snug
