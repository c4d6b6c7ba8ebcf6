// The outlines as the layout search sees them: simpler, grown by half the gap, and a little too small or too large.
// So two rough shapes may just touch. Safe to share between threads.
#pragma once

#include <array>
#include <deque>

#include "geometry/half_planes.h"
#include "model/once.h"
#include "model/scene.h"

namespace snug {

// As shares of the largest part.
struct Roughness {
  // About how deep parts overlap whose rough shapes touch.
  double allowance = 0;
  // How far a simpler outline may stray.
  double detail = 0.003;
  bool simplifies = true;
};
// A part that fits exactly has some room, and compaction makes up the difference.
inline constexpr Roughness kSlightlySmall{0.001};
// The rough shapes cover the parts, so that a layout needs no compaction to be valid.
inline constexpr Roughness kCovering{-2e-4};
// With more copies, compaction is too slow to follow each attempt.
inline constexpr size_t kMostCopiesToCompact = 120;

// A container of one size, as the layout search sees it.
struct Bay {
  Box box;                            // That the rough shapes must stay in.
  std::vector<HalfPlane> walls = {};  // That the true hulls must stay in. None if the box says it all.
  std::optional<size_t> obstacle = {};
};

class RoughShapes {
 public:
  // The parts are the scene's. Each room is a scene of which only the container and the obstacles count: by default,
  // that scene itself.
  RoughShapes(const Scene& scene, Roughness roughness, std::vector<const Scene*> rooms = {});

  const Scene& scene() const { return scene_; }
  double allowance() const { return allowance_; }
  const Form& form(size_t part, bool flip) const;

  size_t rooms() const { return rooms_.size(); }
  Bay bay(size_t room, const Size& size) const;
  // All of a room's obstacles as one, which may be empty.
  const Form& obstacle(size_t room) const { return obstacles_[room]; }
  // How deep a rough shape may reach into one.
  double obstacle_allowance() const { return obstacle_allowance_; }

 private:
  struct Forms {
    Once made;
    std::array<Form, 2> by_flip;
  };

  Region roughened(const Region& outline, double growth) const;
  Form obstacle_of(const Scene& room) const;

  const Scene& scene_;
  std::vector<const Scene*> rooms_;
  double allowance_;
  double detail_;
  bool simplifies_;
  double obstacle_allowance_;
  mutable std::deque<Forms> forms_;  // Made when first needed, since a large order may never get to most.
  std::vector<Form> obstacles_;
};

}  // namespace snug
