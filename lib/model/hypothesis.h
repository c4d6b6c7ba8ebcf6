// A set of constraints on a layout (Milenkovic 1999, section 2.2), shared by both search methods.
//
// t_i is where body i has its pivot (see scene.h), and t_0 is the origin.
#pragma once

#include <memory>
#include <vector>

#include "geometry/region.h"
#include "model/angle_set.h"
#include "model/numbering.h"

namespace snug {

enum class Flip { no, yes, either };

struct Turn {
  AngleSet angles = {};
  Flip flip = Flip::no;
};

// t_second - t_first lies in `region`: the paper's U_ij, with first < second.
struct PairRegion {
  Body first = {};
  Body second = {};
  Region region = {};
  double slack = 0;      // For every solution, the region holds a disc of this radius around that vector.
  bool settled = false;  // It has been restricted since it, or what its root region depends on, last changed.
};

// dot(normal, t_second - t_first) >= offset.
struct Side {
  Body first = {};
  Body second = {};
  Point normal = {};
  double offset = 0;
};

// dot(normal, t_second - c) - dot(against, t_first - c) >= offset, where c is the mean of the container's vertices.
// It picks one of the images of a layout under the container's symmetry.
struct Lead {
  Body first = {};
  Body second = {};
  Point normal = {};
  Point against = {};
  double offset = 0;
};

// The vector from a point of one body to a point of another is at least `radius` long and points within
// `directions`, which spans less than 180 degrees. Each point is given from its body's pivot, after any flip.
struct Sector {
  Body first = {};
  Body second = {};
  Point from = {};
  Point to = {};
  double radius = 0;
  AngleRange directions = {};
  // Instead, the points are the means of the corners of two tiles, and the shortest way between those points so.
  // If there are no such tiles, it says nothing.
  bool of_tiles = false;
};

struct Trail;

struct Hypothesis {
  double limit = kInfinity;              // Size::value is at most this.
  std::vector<Turn> turns = {};          // For each copy.
  std::vector<PairRegion> regions = {};  // A pair with no entry is not constrained yet.
  std::vector<Side> sides = {};
  std::vector<Sector> sectors = {};
  std::vector<Lead> leads = {};
  AngleRange diagonal = {0, 90};  // The direction of a rectangle's diagonal.
  size_t detail = 0;              // How often the polygons that stand for parts and curves have been refined.
  double share = 1;               // The part of the whole search that this stands for, to show progress.
  // How the sector method came here, which is never written. Only the limit and the share may change while it is kept.
  std::shared_ptr<const Trail> trail = {};
};

}  // namespace snug
