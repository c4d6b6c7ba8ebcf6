// How narrow a part can be made by turning it.
#pragma once

#include "model/scene.h"

namespace snug {

// Along the unit vector `across`.
double width_of(const Ring& ring, Point across);

struct Width {
  double width = kInfinity;
  Pose pose = {};
};

// The least width of a copy along the unit vector `across`, over its allowed angles and flips.
Width least_width(const Scene& scene, Copy copy, Point across);

}  // namespace snug
