// Removes overlap in containers of given size by guided local search: each clashing copy moves to the cheapest place
// that sampling finds, and clashes that persist grow dearer. After Gardeyn, Vanden Berghe and Wauters (sparrow, 2025).
#pragma once

#include <functional>

#include "nest/clash_weights.h"
#include "nest/vacancies.h"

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
  void sample(size_t index, Item turn, const Box* around, int count);
  int sample_vacancies(size_t index);
  void consider(const Item& item);
  std::optional<Item> echo(size_t index);
  void refine(size_t index, Trial& trial, double step, double finest);
  double survey();
  void reweigh();
  void keep(Tangle& tangle, double loss) const;

  const Scene& scene_;
  Floor floor_;
  Vacancies vacancies_;
  double vacancies_due_ = 0;  // The effort at which the vacancies are due to be found anew.
  Random& random_;
  std::vector<AngleSet> angles_;            // For each part.
  std::vector<double> sizes_;               // For each part.
  std::vector<double> girths_;              // For each part: the radius of the disc about its pivot.
  std::vector<std::vector<size_t>> twins_;  // For each part, its items.
  ClashWeights weights_;
  std::vector<float> row_;  // The weights of the item that is moving.
  std::vector<Trial> trials_;
  std::vector<Pair> pairs_;
  std::vector<size_t> clashing_;
  std::vector<Floor::Clash> clashes_;
  double effort_ = 0;
};

}  // namespace snug
