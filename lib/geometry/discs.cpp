#include "geometry/discs.h"

#include <array>
#include <numeric>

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
    }
  }

  // By how much the disc would lower the sum of the squared distances.
  float gain(const Disc& disc) const {
    Lanes sums{};
    for (const Block& block : blocks_) {
      const Lanes left = left_with(disc, block);
      for (size_t i = 0; i < kLanes; ++i) sums[i] += block.left[i] - left[i];
    }
    return std::accumulate(sums.begin(), sums.end(), 0.0F);
  }

  void add(const Disc& disc) {
    for (Block& block : blocks_) block.left = left_with(disc, block);
  }

 private:
  static constexpr size_t kLanes = 16;
  using Lanes = std::array<float, kLanes>;
  struct Block {
    Lanes x{};
    Lanes y{};
    Lanes left{};  // The squared distance.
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

// Features this near to the tangent line are the foot's own edge, seen through rounding.
double noise_at(Point foot, double largest) { return 0x1p-48 * (std::abs(foot.x) + std::abs(foot.y) + largest); }

// Of the touching disc, before it is measured.
double radius_touching(const Region& region, Point foot, Point inward, double largest) {
  const double noise = noise_at(foot, largest);
  double radius = largest;
  for_each_edge(region, [&](Point from, Point to) {
    const Point a = from - foot;
    const double ahead = dot(a, inward);
    if (ahead > noise && dot(a, a) < 2 * radius * ahead) radius = dot(a, a) / (2 * ahead);

    const Point along = to - from;
    const double height = cross(a, along);
    if (height <= 0) return;
    const double span = length(along);
    const double closing = span - cross(along, inward);
    if (height <= noise * span || height >= radius * closing) return;
    const double reach = dot((height / closing) * inward - a, along);
    if (reach >= 0 && reach <= span * span) radius = height / closing;
  });
  return radius;
}

}  // namespace

Disc disc_touching(const Region& region, Point foot, Point inward, double largest) {
  const double radius = radius_touching(region, foot, inward, largest);
  const Point centre = foot + radius * inward;
  // Next to a convex corner the other edge passes for noise, and the disc that truly fits there misses the foot.
  const double measured = depth(region, centre);
  return measured > 0 && measured > radius - 64 * noise_at(foot, largest) ? Disc{centre, measured} : Disc{foot, 0};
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
  improves({box.centre(), depth(region, box.centre())});
  for (const Foot& foot : feet_along(region, kSamplesForLargest)) {
    const double most =
        radius_touching(region, foot.at, foot.inward, box.diagonal()) + 64 * noise_at(foot.at, box.diagonal());
    if (most > merit(best)) improves(disc_touching(region, foot.at, foot.inward, box.diagonal()));
  }
  double step = best.radius / 4;
  for (int round = 0; round < 40 && step > kFinestStep * best.radius; ++round) {
    bool moved = false;
    for (int eighth = 0; eighth < 8; ++eighth) {
      const Point centre = best.centre + step * direction(45.0 * eighth);
      moved |= improves({centre, depth(region, centre)});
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
  std::vector<Disc> candidates;
  candidates.reserve(corners + feet.size());
  for (const Point corner : targets) candidates.push_back({corner, 0});
  for (const Foot& foot : feet) {
    targets.push_back(foot.at);
    const double radius = radius_touching(region, foot.at, foot.inward, largest);
    candidates.push_back({foot.at + radius * foot.inward, radius});
  }

  Coverage coverage(targets, bounds(sampled));
  std::vector<Disc> chosen;
  std::vector<float> gains(candidates.size());
  if (!skip_frame) coverage.add(chosen.emplace_back(first != nullptr ? *first : largest_disc(region)));
  for (size_t i = 0; i < gains.size(); ++i) gains[i] = coverage.gain(candidates[i]);
  while (chosen.size() < count) {
    // Gains only fall, so the best one is found without measuring them all again.
    const auto best = static_cast<size_t>(std::ranges::max_element(gains) - gains.begin());
    if (gains[best] <= 0) break;
    const float gain = coverage.gain(candidates[best]);
    if (gain < gains[best]) {
      gains[best] = gain;
      continue;
    }
    gains[best] = 0;
    const Foot* foot = best < corners ? nullptr : &feet[best - corners];
    coverage.add(chosen.emplace_back(foot == nullptr ? candidates[best]
                                                     : disc_touching(region, foot->at, foot->inward, largest)));
  }
  return chosen;
}

}  // namespace snug
