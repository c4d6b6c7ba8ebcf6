// The parts of a scene as sets of inscribed discs, in a unit of about one part's size.
// Bodies are numbered as in a hypothesis: 0 is the container's obstacle, then come the copies.
#pragma once

#include "geometry/discs.h"
#include "model/scene.h"
#include "search/sectors/disc_kernels.h"
#include "search/sectors/rim.h"

namespace snug {

struct DiscCover {
  // Ordered so that the first few already cover most of the part. The first lies on the pivot.
  std::vector<Disc> discs;
  DiscArray array = {};
  int count = 0;
  Ring hull;
  Rim rim;
  double radius = 0;
};

class DiscModel {
 public:
  explicit DiscModel(const Scene& scene, size_t threads = 1);

  const Scene& scene() const { return scene_; }
  // A power of two, so that scaling rounds nothing.
  double unit() const { return unit_; }
  size_t bodies() const { return scene_.copies() + 1; }
  const DiscCover& cover(size_t body, bool flip) const {
    return body == 0 ? obstacle_ : covers_[2 * scene_.part_of(body - 1) + (flip ? 1 : 0)];
  }
  double gap(size_t first) const { return (first == 0 ? scene_.gap().border : scene_.gap().parts) / unit_; }
  // Each row gives way by this much. It covers the rounding of the row itself, and an exact fit that the input's
  // decimals have spoilt.
  double margin() const { return margin_; }

 private:
  const Scene& scene_;
  double unit_;
  double margin_;
  std::vector<DiscCover> covers_;
  DiscCover obstacle_;
};

}  // namespace snug
