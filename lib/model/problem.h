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

// Mirror if flipped, turn by `angle` degrees about the origin, then move.
struct Placement {
  size_t part = 0;  // An index into Problem::parts.
  Point move = {};
  double angle = 0;
  bool flip = false;
  bool pinned = false;

  friend bool operator==(const Placement&, const Placement&) = default;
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

// The diagonal of the largest part's bounding box.
double part_size(const std::vector<Part>& parts);

struct Problem {
  std::vector<Part> parts;
  Container container = {};
  Gap gap = {};
  double tolerance_factor = kDefaultToleranceFactor;
  // Copies that stay as they are, in a fixed container or a strip. They count towards Part::count, and must be a valid
  // layout among themselves.
  std::vector<Placement> pins = {};

  double part_size() const { return snug::part_size(parts); }
  // How deep a valid layout's parts may overlap.
  double tolerance() const { return tolerance_factor * part_size(); }
  size_t copy_count() const;
  // For each part, the copies that are not pinned.
  std::vector<size_t> free_counts() const;
  // With the pins and so many free copies of each part, and the same tolerance as a length. Parts with no copy are
  // left out.
  Problem with_counts(const std::vector<size_t>& counts) const;
};

}  // namespace snug
