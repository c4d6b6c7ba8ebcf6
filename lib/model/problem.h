// What the user asks, in the user's own coordinates.
#pragma once

#include <string>
#include <vector>

#include "geometry/region.h"
#include "model/angle_set.h"

namespace snug {

struct Part {
  std::string name;
  Region shape;  // Bounded and not empty.
  size_t count = 1;
  AngleSet angles = {};
  bool may_flip = false;
};

enum class ContainerKind { fixed, strip, scaled, rectangle };

struct Container {
  ContainerKind kind = ContainerKind::rectangle;
  Region region = {};  // Bounded if fixed, and one convex ring if scaled.
  double width = 0;    // Of a strip.

  bool is_fixed() const { return kind == ContainerKind::fixed; }
};

// Least distances between two parts, and from a part to the container's edge.
struct Gap {
  double parts = 0;
  double border = 0;
};

inline constexpr double kDefaultToleranceFactor = 1e-8;

struct Problem {
  std::vector<Part> parts;
  Container container = {};
  Gap gap = {};
  double tolerance_factor = kDefaultToleranceFactor;

  // The diagonal of the largest part's bounding box.
  double part_size() const;
  // How deep a valid layout's parts may overlap.
  double tolerance() const { return tolerance_factor * part_size(); }
  size_t copy_count() const;
  // With so many copies of each part, and the same tolerance as a length. Parts with none are left out.
  Problem with_counts(const std::vector<size_t>& counts) const;
};

}  // namespace snug
