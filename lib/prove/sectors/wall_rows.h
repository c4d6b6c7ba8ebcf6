// The rows that keep parts within the container's convex hull. They are added only when a solution breaks them.
#pragma once

#include <memory>

#include "prove/sectors/condition.h"
#include "prove/sectors/linear_program.h"

namespace snug {

class WallRows {
 public:
  explicit WallRows(const DiscModel& model);

  // For each wall, the row that the body breaks most, if by more than `leeway`.
  void add_broken(Body body, const Conditions& conditions, double leeway, LinearProgram& program);
  std::span<const Wall> walls() const { return walls_; }

 private:
  struct SectorRim {
    const DiscCover* cover = nullptr;
    size_t wall = 0;
    AngleRange range = {};
    Rim rim = {};
  };

  const Rim& sector_rim(const DiscCover& cover, size_t wall, const Condition& turn);

  const DiscModel& model_;
  int (*farthest_disc_)(const double*, int, double, double, double);
  std::vector<Wall> walls_;  // In the model's unit, with the border taken off.
  std::vector<std::unique_ptr<SectorRim>> rims_;
};

}  // namespace snug
