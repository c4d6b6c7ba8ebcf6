// The parts of a scene as sets of inscribed discs, in a unit of about one part's size.
// The container's discs are those of all obstacles.
#pragma once

#include "geometry/discs.h"
#include "model/scene.h"
#include "prove/sectors/disc_kernels.h"
#include "prove/sectors/rim.h"

namespace snug {

struct DiscCover {
  // Ordered so that the first few already cover most of the part. The first lies on the pivot.
  std::vector<Disc> discs;
  DiscArray array = {};
  int count = 0;
  std::vector<Boundary> outlines;  // The part's, or one for each obstacle.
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
  Body end() const { return Body(bodies()); }
  const DiscCover& cover(Body body, bool flip) const {
    return body == kContainer ? obstacle_ : covers_[2 * scene_.part_of(body.copy()) + (flip ? 1 : 0)];
  }
  // As large as a disc made on demand need be.
  double largest_radius() const { return scene_.part_size() / unit_; }
  double gap(Body first) const { return (first == kContainer ? scene_.gap().border : scene_.gap().parts) / unit_; }
  // A disc of an obstacle as one of the container's: all of those keep the same gap, so its radius makes up for its
  // own.
  Disc as_containers(Disc disc, const Obstacle& obstacle) const {
    return {disc.centre, disc.radius + (obstacle.gap - scene_.gap().border) / unit_};
  }
  // Each row gives way by this much. It covers the rounding of the row itself, and an exact fit that the input's
  // decimals have spoilt.
  double margin() const { return margin_; }

 private:
  void cover_obstacles();

  const Scene& scene_;
  double unit_;
  double margin_;
  std::vector<DiscCover> covers_;
  DiscCover obstacle_;
};

}  // namespace snug
