#include "geometry/discs.h"

#include <array>
#include <numeric>
#include <queue>

namespace snug {
namespace {

constexpr double kSamplesForLargest = 96;
constexpr double kSamplesPerDisc = 3;
constexpr double kFewestSamples = 48;
constexpr double kMostSamples = 256;
// Radius that a disc may give up to lie one unit nearer to the middle.
constexpr double kPullToMiddle = 1e-3;
constexpr double kFinestStep = 1e-4;

struct Foot {
  Point at;
  Point inward;
};

// About `count` points at equal steps along the boundary.
std::vector<Foot> feet_along(const Region& region, double count) {
  const double step = perimeter(region) / count;
  std::vector<Foot> feet;
  double next = step / 2;
  for_each_edge(region, [&](Point a, Point b) {
    const double span = distance(a, b);
    for (; next < span; next += step) feet.push_back({a + (next / span) * (b - a), left_normal(unit(b - a))});
    next -= span;
  });
  return feet;
}

// At most `count` convex vertices, spread over the boundary.
std::vector<Point> corners_of(const Region& region, size_t count) {
  std::vector<Point> corners;
  for (const Ring& ring : region.rings) {
    for (size_t i = 0; i < ring.size(); ++i) {
      const Point before = ring[(i + ring.size() - 1) % ring.size()];
      if (cross(ring[i] - before, ring[(i + 1) % ring.size()] - ring[i]) > 0) corners.push_back(ring[i]);
    }
  }
  if (corners.size() <= count) return corners;
  for (size_t i = 0; i < count; ++i) corners[i] = corners[i * corners.size() / count];
  corners.resize(count);
  return corners;
}

Region without_frame(Region region) {
  region.rings.erase(std::ranges::max_element(region.rings, {}, [](const Ring& ring) { return area(ring); }));
  return region;
}

// How far some points lie from the discs chosen so far. They come in blocks, which compilers turn into vector code.
class Coverage {
 public:
  Coverage(const std::vector<Point>& targets, const Box& box)
      : origin_(box.centre()), scale_(1 / box.diagonal()), blocks_((targets.size() + kLanes - 1) / kLanes) {
    for (size_t i = 0; i < targets.size(); ++i) {
      const Point at = scale_ * (targets[i] - origin_);
      Block& block = blocks_[i / kLanes];
      block.x[i % kLanes] = static_cast<float>(at.x);
      block.y[i % kLanes] = static_cast<float>(at.y);
      block.left[i % kLanes] = 1;
      block.box.add(targets[i]);
    }
  }

  // By how much the disc would lower the sum of the squared distances.
  float gain(const Disc& disc) const {
    Lanes sums{};
    for (const Block& block : blocks_) {
      if (!block.is_near(disc)) continue;
      const Lanes left = left_with(disc, block);
      for (size_t i = 0; i < kLanes; ++i) sums[i] += block.left[i] - left[i];
    }
    return std::accumulate(sums.begin(), sums.end(), 0.0F);
  }

  void add(const Disc& disc) {
    for (Block& block : blocks_) {
      if (!block.is_near(disc)) continue;
      block.left = left_with(disc, block);
      block.farthest = std::sqrt(std::ranges::max(block.left)) / scale_;
    }
  }

 private:
  static constexpr size_t kLanes = 16;
  using Lanes = std::array<float, kLanes>;
  struct Block {
    Lanes x{};
    Lanes y{};
    Lanes left{};  // The squared distance.
    Box box;
    double farthest = kInfinity;

    // Whether the disc may be the nearest to one of these points.
    bool is_near(const Disc& disc) const { return meets({disc.centre, disc.radius + farthest}, box); }
  };

  Lanes left_with(const Disc& disc, const Block& block) const {
    const auto x = static_cast<float>(scale_ * (disc.centre.x - origin_.x));
    const auto y = static_cast<float>(scale_ * (disc.centre.y - origin_.y));
    const auto radius = static_cast<float>(scale_ * disc.radius);
    Lanes left;
    for (size_t i = 0; i < kLanes; ++i) {
      const float beyond =
          std::sqrt((block.x[i] - x) * (block.x[i] - x) + (block.y[i] - y) * (block.y[i] - y)) - radius;
      const float away = (beyond + std::abs(beyond)) / 2;
      left[i] = away * away < block.left[i] ? away * away : block.left[i];
    }
    return left;
  }

  Point origin_;
  double scale_;
  std::vector<Block> blocks_;
};

struct Prospect {
  float gain;
  size_t candidate;

  // Of equals, the first candidate is the best.
  bool operator<(const Prospect& other) const {
    return gain < other.gain || (gain == other.gain && candidate > other.candidate);
  }
};

// Features this near to the tangent line are the foot's own edge, seen through rounding.
double noise_at(Point foot, double largest) { return 0x1p-48 * (std::abs(foot.x) + std::abs(foot.y) + largest); }

// Finds the discs that touch the boundary at one foot after another.
class Toucher {
 public:
  Toucher(const Boundary& boundary, double largest) : boundary_(boundary), largest_(largest) {}

  // Before it is measured. It may stop short at any radius below `least`.
  double radius_at(const Foot& foot, double least = 0) {
    // What held the last disc back mostly leaves few edges to look at.
    const double most = last_ == nullptr ? largest_ : radius_clear_of(*last_, foot, largest_);
    if (most < least) return most;
    Disc room{foot.at + most * foot.inward, most};
    double radius = largest_;
    boundary_.each_near(room, [&](const Boundary::Edge& edge) {
      const double smaller = radius_clear_of(edge, foot, radius);
      if (smaller == radius) return;
      radius = smaller;
      last_ = &edge;
      if (radius < most) room = {foot.at + radius * foot.inward, radius};
    });
    return radius;
  }

  Disc measured(const Foot& foot, double radius) const {
    const Point centre = foot.at + radius * foot.inward;
    // Next to a convex corner the other edge passes for noise, and the disc that truly fits there misses the foot.
    const double depth = boundary_.depth(centre, radius);
    return depth > 0 && depth > radius - 64 * noise_at(foot.at, largest_) ? Disc{centre, depth} : Disc{foot.at, 0};
  }

 private:
  // Of its start and its inside.
  double radius_clear_of(const Boundary::Edge& edge, const Foot& foot, double radius) const {
    const double noise = noise_at(foot.at, largest_);
    const Point a = edge.from - foot.at;
    const double ahead = dot(a, foot.inward);
    if (ahead > noise && dot(a, a) < 2 * radius * ahead) radius = dot(a, a) / (2 * ahead);

    const Point along = edge.to - edge.from;
    const double height = cross(a, along);
    const double closing = edge.span - cross(along, foot.inward);
    if (height >= radius * closing || height <= noise * edge.span) return radius;
    const double reach = dot((height / closing) * foot.inward - a, along);
    return reach >= 0 && reach <= edge.span * edge.span ? height / closing : radius;
  }

  const Boundary& boundary_;
  double largest_;
  const Boundary::Edge* last_ = nullptr;
};

}  // namespace

Disc disc_touching(const Boundary& boundary, Point foot, Point inward, double largest) {
  Toucher toucher(boundary, largest);
  return toucher.measured({foot, inward}, toucher.radius_at({foot, inward}));
}

Disc largest_disc(const Region& region) {
  const Box box = bounds(region);
  const auto merit = [&](const Disc& disc) {
    return disc.radius * (1 - kPullToMiddle * distance(disc.centre, box.centre()) / box.diagonal());
  };
  Disc best{region.rings[0][0], 0};
  const auto improves = [&](const Disc& disc) {
    if (merit(disc) <= merit(best)) return false;
    best = disc;
    return true;
  };
  const Boundary boundary(region);
  improves({box.centre(), boundary.depth(box.centre())});
  Toucher toucher(boundary, box.diagonal());
  for (const Foot& foot : feet_along(region, kSamplesForLargest)) {
    const double least = merit(best) - 64 * noise_at(foot.at, box.diagonal());
    const double radius = toucher.radius_at(foot, least);
    if (radius > least) improves(toucher.measured(foot, radius));
  }
  double step = best.radius / 4;
  std::array<Point, 8> ways;
  for (size_t eighth = 0; eighth < ways.size(); ++eighth) ways[eighth] = direction(45.0 * static_cast<double>(eighth));
  std::vector<const Boundary::Edge*> near;
  for (int round = 0; round < 40 && step > kFinestStep * best.radius; ++round) {
    // A round carries the centre less than three steps away, and widens the disc by no more.
    near.clear();
    boundary.each_near({best.centre, best.radius + 6 * step},
                       [&](const Boundary::Edge& edge) { near.push_back(&edge); });
    bool moved = false;
    for (const Point way : ways) {
      const Point centre = best.centre + step * way;
      double least = kInfinity;
      for (const Boundary::Edge* edge : near) {
        const Point away = nearest_on_segment(centre, edge->from, edge->to) - centre;
        least = std::min(least, dot(away, away));
      }
      // It lies within the best disc, and so within the region.
      moved |= improves({centre, std::sqrt(least)});
    }
    if (!moved) step /= 2;
  }
  return best;
}

std::vector<Disc> covering_discs(const Region& region, size_t count, double largest, bool skip_frame,
                                 const Disc* first) {
  const Region sampled = skip_frame ? without_frame(region) : region;
  const double samples = std::clamp(kSamplesPerDisc * static_cast<double>(count), kFewestSamples, kMostSamples);
  std::vector<Point> targets = corners_of(sampled, static_cast<size_t>(samples) / 2);
  const size_t corners = targets.size();
  const std::vector<Foot> feet = feet_along(sampled, samples);
  const Boundary boundary(region);
  Toucher toucher(boundary, largest);
  std::vector<Disc> candidates;
  candidates.reserve(corners + feet.size());
  for (const Point corner : targets) candidates.push_back({corner, 0});
  for (const Foot& foot : feet) {
    targets.push_back(foot.at);
    const double radius = toucher.radius_at(foot);
    candidates.push_back({foot.at + radius * foot.inward, radius});
  }

  Coverage coverage(targets, bounds(sampled));
  std::vector<Disc> chosen;
  if (!skip_frame) coverage.add(chosen.emplace_back(first != nullptr ? *first : largest_disc(region)));
  std::priority_queue<Prospect> prospects;
  for (size_t i = 0; i < candidates.size(); ++i) prospects.push({coverage.gain(candidates[i]), i});
  while (chosen.size() < count && !prospects.empty() && prospects.top().gain > 0) {
    // Gains only fall, so the best one is found without measuring them all again.
    const auto [hoped, best] = prospects.top();
    prospects.pop();
    if (const float gain = coverage.gain(candidates[best]); gain < hoped) {
      prospects.push({gain, best});
      continue;
    }
    const bool is_corner = best < corners;
    coverage.add(chosen.emplace_back(is_corner ? candidates[best]
                                               : toucher.measured(feet[best - corners], candidates[best].radius)));
  }
  return chosen;
}

}  // namespace snug
