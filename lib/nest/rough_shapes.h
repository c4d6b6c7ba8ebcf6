// The outlines as the layout search sees them: simpler, grown by half the gap, and a little too small.
// So two rough shapes may just touch, and a part that fits exactly has some room. Compaction makes up the difference.
#pragma once

#include <array>

#include "model/scene.h"

namespace snug {

class RoughShapes {
 public:
  explicit RoughShapes(const Scene& scene);

  const Scene& scene() const { return scene_; }
  // About how deep parts overlap whose rough shapes touch. With very many copies it is negative: the rough shapes then
  // cover the parts, so that a layout needs no compaction to be valid.
  double allowance() const { return allowance_; }
  const Form& form(size_t part, bool flip) const { return forms_[part][flip ? 1 : 0]; }
  // If the scene has one.
  const Form& obstacle() const { return obstacle_; }
  // How deep a rough shape may reach into it.
  double obstacle_allowance() const { return obstacle_allowance_; }

 private:
  const Scene& scene_;
  double allowance_;
  std::vector<std::array<Form, 2>> forms_;
  Form obstacle_;
  double obstacle_allowance_ = 0;
};

}  // namespace snug
