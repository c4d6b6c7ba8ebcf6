// Where the floor is empty, from a coarse picture of it. In a dense layout, a place drawn from these is many times as
// likely to suit a small copy as one drawn from the whole container.
#pragma once

#include "nest/floor.h"

namespace snug {

class Vacancies {
 public:
  struct Place {
    size_t bay = 0;
    Point at;
    float clearance = 0;
  };

  explicit Vacancies(const RoughShapes& shapes) : shapes_(shapes) {}

  void clear() { places_.clear(); }
  // Returns the effort.
  double survey(const Floor& floor);
  // How many of the places have this much room around them.
  size_t count(double clearance) const;
  // One of the `count` roomiest.
  Place draw(size_t count, Random& random) const;

 private:
  void cover(const Region& outline, const Pose& pose);
  void measure(size_t bay, const Bay& walls);

  const RoughShapes& shapes_;
  double cell_ = 1;
  // Of the bay in hand. The cells have a rim of covered ones all round.
  Point origin_;
  int columns_ = 0;
  int rows_ = 0;
  std::vector<int> cells_;
  Ring ring_;
  std::vector<Place> places_;  // The roomiest first.
};

}  // namespace snug
