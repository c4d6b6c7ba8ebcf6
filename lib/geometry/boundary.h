// A region's edges, laid out for many measurements. Each gives the same bits as a walk over all edges would.
#pragma once

#include <array>

#include "geometry/region.h"

namespace snug {

struct Disc {
  Point centre = {};
  double radius = 0;
  friend bool operator==(const Disc&, const Disc&) = default;
};

inline bool meets(const Disc& disc, const Box& box) {
  const Point away = disc.centre - Point{std::min(std::max(disc.centre.x, box.low.x), box.high.x),
                                         std::min(std::max(disc.centre.y, box.low.y), box.high.y)};
  return dot(away, away) <= disc.radius * disc.radius;
}

class Boundary {
 public:
  struct Edge {
    Point from;
    Point to;
    double span = 0;
  };
  struct Nearest {
    Point at;
    const Edge* edge = nullptr;  // The first of equals.
  };

  // The region must have a ring.
  explicit Boundary(const Region& region);

  // As those of region.h. They are quicker if the boundary is known to come `within` some distance.
  bool contains(Point point) const;
  Nearest nearest(Point point, double within = kInfinity) const;
  double depth(Point point, double within = kInfinity) const;

  // Calls visit(edge), in order, for each edge that meets the disc and for a few that do not. The visits may replace
  // the disc by one within it.
  template <class Visit>
  void each_near(const Disc& disc, Visit&& visit) const {
    for (size_t index = 0; index < blocks_.size(); ++index) {
      if (!meets({disc.centre, reach_of(disc)}, blocks_[index].box)) continue;
      for (unsigned lanes = lanes_near(blocks_[index], disc); lanes != 0; lanes &= lanes - 1)
        visit(edges_[index * kLanes + static_cast<size_t>(__builtin_ctz(lanes))]);
    }
  }

 private:
  static constexpr size_t kLanes = 16;
  using Lanes = std::array<float, kLanes>;
  // Edges in a row, scaled to a box of size 1 about the origin. Compilers turn loops over them into vector code.
  struct Block {
    Lanes x{};
    Lanes y{};
    Lanes along_x{};
    Lanes along_y{};
    Lanes per_square{};
    Box box;
    unsigned used = 0;
  };

  double reach_of(const Disc& disc) const { return disc.radius * (1 + kSlack) + slack_; }
  unsigned lanes_near(const Block& block, const Disc& disc) const;

  // Far more than single precision can be off by.
  static constexpr double kSlack = 1e-5;

  std::vector<Edge> edges_;
  std::vector<Block> blocks_;
  Point origin_;
  double scale_;
  double slack_;
  bool outside_;
};

}  // namespace snug
