// Removes overlap in a container of given size by guided local search: each clashing copy moves to the cheapest place
// that sampling finds, and clashes that persist grow dearer. After Gardeyn, Vanden Berghe and Wauters (sparrow, 2025).
#pragma once

#include <functional>

#include "nest/floor.h"

namespace snug {

struct Tangle {
  Configuration configuration;
  double loss = 0;  // Zero if no rough shapes overlap.
};

class Untangler {
 public:
  Untangler(const RoughShapes& shapes, std::unique_ptr<Gauge> gauge, Random& random);

  // The best that it saw, after `patience` rounds in a row that gained nothing.
  Tangle untangle(const Configuration& start, int patience, const std::function<bool()>& stop);
  // Any allowed angle and flip.
  Pose random_turn(Copy copy);
  double effort() const { return floor_.effort() + effort_; }

 private:
  struct Trial {
    Pose pose;
    double cost = kInfinity;
  };
  struct Pair {
    Copy first;
    size_t second;  // As Floor::Clash::other.
    double loss;
  };

  float* weights_of(Copy copy) { return weights_.data() + copy * (scene_.copies() + 1); }
  void move(Copy copy);
  void sample(Copy copy, const Pose& turn, const Box* around, int count);
  void refine(Copy copy, Trial& trial, double step, double finest);
  double survey();
  void reweigh();

  const Scene& scene_;
  Floor floor_;
  Random& random_;
  std::vector<AngleSet> angles_;  // For each part.
  std::vector<double> sizes_;     // For each copy.
  std::vector<float> weights_;
  std::vector<Trial> trials_;
  std::vector<Pair> pairs_;
  std::vector<Copy> clashing_;
  std::vector<Floor::Clash> clashes_;
  double effort_ = 0;
};

}  // namespace snug
