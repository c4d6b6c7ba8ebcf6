// Removes overlap in containers of given size by guided local search: each clashing copy moves to the cheapest place
// that sampling finds, and clashes that persist grow dearer. After Gardeyn, Vanden Berghe and Wauters (sparrow, 2025).
#pragma once

#include <functional>

#include "nest/clash_weights.h"
#include "nest/floor.h"

namespace snug {

struct Tangle {
  std::vector<Item> items;
  double loss = 0;                  // Zero if no rough shapes overlap.
  std::vector<double> losses = {};  // Of the clashes that each item is in.
};

class Untangler {
 public:
  Untangler(const Gear& gear, Random& random);

  // The best that it saw, after `patience` rounds in a row that gained nothing. Items may change their bays.
  Tangle untangle(std::vector<Bay> bays, const std::vector<Item>& start, int patience,
                  const std::function<bool()>& stop);
  // Any allowed angle and flip.
  Pose random_turn(size_t part);
  double effort() const { return floor_.effort() + effort_; }

 private:
  struct Trial {
    Item item;
    double cost = kInfinity;
  };
  struct Pair {
    size_t first;
    size_t second;  // As Floor::Clash::other.
    double loss;
  };

  void move(size_t index);
  void find_best_place(size_t index);
  void sample(size_t index, const Item& turn, const Box* around, int count);
  void refine(size_t index, Trial& trial, double step, double finest);
  double survey();
  void reweigh();
  void keep(Tangle& tangle, double loss) const;

  const Scene& scene_;
  Floor floor_;
  Random& random_;
  std::vector<AngleSet> angles_;  // For each part.
  std::vector<double> sizes_;     // For each part.
  ClashWeights weights_;
  std::vector<float> row_;  // The weights of the item that is moving.
  std::vector<Trial> trials_;
  std::vector<Pair> pairs_;
  std::vector<size_t> clashing_;
  std::vector<Floor::Clash> clashes_;
  double effort_ = 0;
};

}  // namespace snug
