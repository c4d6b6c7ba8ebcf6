// Where a twin lies against some neighbour, an item may lie just so against a twin of that neighbour. Snug pairs then
// spread through the layout, where chance would seldom make them again.
#pragma once

#include "nest/floor.h"
#include "nest/moves/turns.h"

namespace snug {

class Echoes {
 public:
  Echoes(Floor& floor, const Turns& turns) : floor_(floor), turns_(turns) {}

  // The floor has been loaded anew.
  void start();
  std::optional<Item> draw(size_t index, Random& random);
  double effort() const { return effort_; }

 private:
  Floor& floor_;
  const Turns& turns_;
  std::vector<std::vector<size_t>> twins_;  // For each part, its items.
  double effort_ = 0;
};

}  // namespace snug
