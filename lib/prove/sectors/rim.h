// Discs that keep a part off the walls.
//
// A disc of a rim reaches no farther than the part does, in each direction that the rim is made for. A wall's row for
// a disc keeps its radius while the relaxation shrinks the part, so large discs make strong rows.
#pragma once

#include "geometry/discs.h"
#include "lp/aligned.h"

namespace snug {

// In blocks, as farthest_disc takes them.
class Rim {
 public:
  void clear() { count_ = 0; }
  void add(const Disc& disc);

  const double* blocks() const { return blocks_.data(); }
  // Some discs come twice, to fill the last block.
  int count() const { return static_cast<int>(round_up(count_, 8)); }
  Disc operator[](int index) const {
    const double* entry = blocks() + static_cast<ptrdiff_t>(index) / 8 * 24 + index % 8;
    return {{entry[0], entry[8]}, entry[16]};
  }

 private:
  AlignedVector<double> blocks_;
  size_t count_ = 0;
};

// For every direction: the vertices of a convex ring, and some discs within it.
Rim whole_rim(const Ring& hull, double radius);

// For the directions from `low` counter-clockwise to `high`, which are unit vectors less than half a turn apart. These
// discs may stick out of the ring elsewhere. Their rows are the best that are linear in the rotation.
void make_sector_rim(const Ring& hull, double radius, Point low, Point high, Rim& rim);

}  // namespace snug
