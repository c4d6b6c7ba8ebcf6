// Removes overlap in containers of given size by guided local search: each clashing copy moves to the cheapest place
// that can be found, and clashes that persist grow dearer. After Gardeyn, Vanden Berghe and Wauters (sparrow, 2025).
#pragma once

#include <functional>

#include "nest/clash_weights.h"
#include "nest/moves/placer.h"

namespace snug {

struct Tangle {
  std::vector<Item> items;
  double loss = 0;                  // Zero if no rough shapes overlap.
  std::vector<double> losses = {};  // Of the clashes that each item is in.
};

class Untangler {
 public:
  Untangler(const Gear& gear, Random& random);
  Untangler(const Untangler&) = delete;
  Untangler& operator=(const Untangler&) = delete;

  // The best that it saw, after `patience` rounds in a row that gained nothing. Items may change their bays. What it
  // sees in the first `blind_rounds` counts only if nothing clashes.
  Tangle untangle(std::vector<Bay> bays, const std::vector<Item>& start, int patience,
                  const std::function<bool()>& stop, int blind_rounds = 0);
  // Any allowed angle and flip.
  Pose random_turn(size_t part) { return turns_.draw(part, random_); }
  double effort() const { return floor_.effort() + placer_->effort() + effort_; }

 private:
  struct Pair {
    size_t first;
    size_t second;  // As Floor::Clash::other.
    double loss;
  };

  void move(size_t index);
  double survey();
  void reweigh();
  void keep(Tangle& tangle, double loss) const;

  Floor floor_;
  Turns turns_;
  Random& random_;
  std::unique_ptr<Placer> placer_;
  ClashWeights weights_;
  std::vector<float> row_;  // The weights of the item that is moving.
  std::vector<Pair> pairs_;
  std::vector<size_t> clashing_;
  std::vector<Floor::Clash> clashes_;
  double effort_ = 0;
};

}  // namespace snug
