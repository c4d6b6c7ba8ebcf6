#include "geometry/boundary.h"

#include "geometry/predicates.h"

namespace snug {
namespace {

// A shorter edge lies within the slack of its ends.
constexpr double kLeastSquare = 1e-20;
// In sizes of the region. Squares of larger numbers could overflow in single precision.
constexpr double kFarthest = 1e9;

}  // namespace

Boundary::Boundary(const Region& region) : outside_(region.outside) {
  const Box box = bounds(region);
  origin_ = box.centre();
  scale_ = box.diagonal() > 0 ? 1 / box.diagonal() : 1;
  slack_ = kSlack * box.diagonal() + 0x1p-44 * length(origin_);
  edges_.reserve(vertex_count(region));
  blocks_.resize((vertex_count(region) + kLanes - 1) / kLanes);
  for_each_edge(region, [&](Point from, Point to) {
    Block& block = blocks_[edges_.size() / kLanes];
    const size_t lane = edges_.size() % kLanes;
    edges_.push_back({from, to, distance(from, to)});
    const Point start = scale_ * (from - origin_);
    const Point along = scale_ * (to - from);
    block.x[lane] = static_cast<float>(start.x);
    block.y[lane] = static_cast<float>(start.y);
    block.along_x[lane] = static_cast<float>(along.x);
    block.along_y[lane] = static_cast<float>(along.y);
    block.per_square[lane] = static_cast<float>(1 / std::max(kLeastSquare, dot(along, along)));
    block.box.add(from);
    block.box.add(to);
    block.used |= 1U << lane;
  });
}

unsigned Boundary::lanes_near(const Block& block, const Disc& disc) const {
  if (scale_ * reach_of(disc) > kFarthest) return block.used;
  static constexpr std::array<unsigned, kLanes> kBits{1,   2,   4,    8,    16,   32,   64,    128,
                                                      256, 512, 1024, 2048, 4096, 8192, 16384, 32768};
  const auto x = static_cast<float>(scale_ * (disc.centre.x - origin_.x));
  const auto y = static_cast<float>(scale_ * (disc.centre.y - origin_.y));
  const auto reach = static_cast<float>(scale_ * reach_of(disc));
  unsigned near = 0;
  for (size_t i = 0; i < kLanes; ++i) {
    const float from_x = x - block.x[i];
    const float from_y = y - block.y[i];
    const float ahead = (from_x * block.along_x[i] + from_y * block.along_y[i]) * block.per_square[i];
    const float not_behind = (ahead + std::abs(ahead)) / 2;
    const float share = not_behind < 1 ? not_behind : 1;
    const float away_x = from_x - share * block.along_x[i];
    const float away_y = from_y - share * block.along_y[i];
    near |= kBits[i] & -static_cast<unsigned>(away_x * away_x + away_y * away_y <= reach * reach);
  }
  return near & block.used;
}

bool Boundary::contains(Point point) const {
  bool inside = outside_;
  for (size_t index = 0; index < blocks_.size(); ++index) {
    const Box& box = blocks_[index].box;
    if (box.low.y > point.y || box.high.y <= point.y) continue;
    for (size_t i = index * kLanes; i < std::min(edges_.size(), (index + 1) * kLanes); ++i)
      inside = inside != ray_crosses(point, edges_[i].from, edges_[i].to);
  }
  return inside;
}

Boundary::Nearest Boundary::nearest(Point point, double within) const {
  Nearest found{edges_[0].from, edges_.data()};
  double least = kInfinity;
  Disc around{point, within};
  // Some start of a block is mostly near.
  for (size_t i = 0; within == kInfinity && i < edges_.size(); i += kLanes)
    around.radius = std::min(around.radius, distance(point, edges_[i].from));
  each_near(around, [&](const Edge& edge) {
    const Point candidate = nearest_on_segment(point, edge.from, edge.to);
    const double squared = dot(candidate - point, candidate - point);
    if (squared >= least) return;
    least = squared;
    found = {candidate, &edge};
    around.radius = std::min(around.radius, std::sqrt(squared));
  });
  return within < kInfinity && std::sqrt(least) > within + slack_ / 2 ? nearest(point) : found;
}

double Boundary::depth(Point point, double within) const {
  const double away = distance(point, nearest(point, within).at);
  return contains(point) ? away : -away;
}

}  // namespace snug
