// Removes overlap in a container of given size by guided local search: each clashing copy moves to the cheapest place
// that sampling finds, and clashes that persist grow dearer. After Gardeyn, Vanden Berghe and Wauters (sparrow, 2025).
#pragma once

#include <functional>

#include "search/layout/floor.h"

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
  Pose random_turn(size_t copy);
  double effort() const { return floor_.effort() + effort_; }

 private:
  struct Trial {
    Pose pose;
    double cost = kInfinity;
  };
  struct Pair {
    size_t first;
    size_t second;
    double loss;
  };

  float* weights_of(size_t copy) { return weights_.data() + copy * (scene_.copies() + 1); }
  void move(size_t copy);
  void sample(size_t copy, const Pose& turn, const Box* around, int count);
  void refine(size_t copy, Trial& trial, double step, double finest);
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
  std::vector<size_t> clashing_;
  std::vector<Floor::Clash> clashes_;
  double effort_ = 0;
};

}  // namespace snug
