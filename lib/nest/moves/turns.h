// The ways in which each part may lie.
#pragma once

#include "model/random.h"
#include "model/scene.h"

namespace snug {

class Turns {
 public:
  explicit Turns(const Scene& scene) : parts_(scene.problem().parts) {
    for (const Part& part : parts_) angles_.push_back(part.angles.merged());
  }

  size_t parts() const { return parts_.size(); }
  const AngleSet& angles(size_t part) const { return angles_[part]; }
  bool may_flip(size_t part) const { return parts_[part].may_flip; }

  // Any allowed angle and flip.
  Pose draw(size_t part, Random& random) const {
    const std::vector<AngleRange>& ranges = angles_[part].ranges;
    const AngleRange range = ranges[random.below(ranges.size())];
    return {{}, random.between(range.low, range.high), may_flip(part) && random.chance(0.5)};
  }

 private:
  const std::vector<Part>& parts_;
  std::vector<AngleSet> angles_;
};

}  // namespace snug
