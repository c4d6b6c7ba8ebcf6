#include "prove/sectors/no_fit.h"

#include "geometry/hull.h"

namespace snug {
namespace {

constexpr size_t kMostTilePairs = 400;
constexpr size_t kMostStored = 100'000;
// Corners are rounded to the gap by chords of at most this many degrees. Discs settle what the chords leave.
constexpr double kCornerStep = 30;
// The normal of a shorter edge would be mostly rounding error.
constexpr double kShortestEdge = 1e-6;

Point outward(Point from, Point to) { return -left_normal(unit(to - from)); }

// The hull of some of the points. Leaving points out only makes the polygon smaller, which is safe.
Ring stout_hull(std::vector<Point> points) {
  Ring ring;
  for (const Point point : convex_hull(std::move(points))) {
    if (ring.empty() || (distance(point, ring.back()) > kShortestEdge && distance(point, ring[0]) > kShortestEdge)) {
      ring.push_back(point);
    }
  }
  return ring;
}

Ring grown(const Ring& ring, double gap) {
  std::vector<Point> points;
  for (size_t i = 0; i < ring.size(); ++i) {
    const Point before = outward(ring[(i + ring.size() - 1) % ring.size()], ring[i]);
    const double turn = angle_of(unrotated(outward(ring[i], ring[(i + 1) % ring.size()]), before));
    const int steps = 1 + static_cast<int>(std::abs(turn) / kCornerStep);
    for (int step = 0; step <= steps; ++step) {
      points.push_back(ring[i] + gap * rotated(before, direction(turn * step / steps)));
    }
  }
  return stout_hull(std::move(points));
}

std::optional<NoFit> no_fit_of(const Ring& a, const Ring& b, double gap) {
  std::vector<Point> differences;
  for (const Point p : a) {
    for (const Point q : b) differences.push_back(p - q);
  }
  Ring ring = stout_hull(std::move(differences));
  if (ring.size() < 3) return std::nullopt;
  if (gap > 0) ring = grown(ring, gap);

  NoFit no_fit{bounds(ring), {}, {}, {}, {}};
  for (const Point point : ring) no_fit.centre = no_fit.centre + (1 / static_cast<double>(ring.size())) * point;
  for (const Point point : ring) no_fit.ring.push_back(point - no_fit.centre);
  for (size_t i = 0; i < ring.size(); ++i) {
    no_fit.normals.push_back(outward(no_fit.ring[i], no_fit.ring[(i + 1) % ring.size()]));
    no_fit.offsets.push_back(dot(no_fit.normals[i], no_fit.ring[i]));
    if (no_fit.offsets[i] < kShortestEdge) return std::nullopt;
  }
  return no_fit;
}

}  // namespace

double NoFit::depth(Point from_centre, size_t first, size_t count) const {
  double least = kInfinity;
  for (size_t edge = first; count > 0; --count, edge = edge + 1 == size() ? 0 : edge + 1) {
    least = std::min(least, offsets[edge] - dot(normals[edge], from_centre));
  }
  return least;
}

size_t NoFitCache::tile_count(Body body) const {
  if (body != kContainer) return model_.scene().form(body.copy()).tiles.size();
  size_t count = 0;
  for (const Obstacle& obstacle : model_.scene().obstacles()) count += obstacle.form.tiles.size();
  return count;
}

bool NoFitCache::suits(Body first, Body second) const {
  return tile_count(first) * tile_count(second) <= kMostTilePairs;
}

const std::vector<NoFit>& NoFitCache::between(const Stance& first, const Stance& second) {
  const auto [entry, is_new] = cache_.try_emplace({first, second});
  if (!is_new) return entry->second;
  const Scene& scene = model_.scene();
  const auto tiles = [&](const Form& form, double angle) {
    Region region;
    for (const Tile& tile : form.tiles) region.rings.push_back(tile.ring);
    return rotated(scaled(std::move(region), 1 / model_.unit()), angle).rings;
  };
  const std::vector<Ring> seconds = tiles(scene.form(second.body.copy(), second.flip), second.angle);
  const auto add = [&, &no_fits = entry->second](const Form& form, double gap) {
    for (const Ring& a : tiles(form, first.angle)) {
      for (const Ring& b : seconds) {
        if (auto no_fit = no_fit_of(a, b, gap / model_.unit())) no_fits.push_back(std::move(*no_fit));
      }
    }
  };
  if (first.body == kContainer) {
    for (const Obstacle& obstacle : scene.obstacles()) add(obstacle.form, obstacle.gap);
  } else {
    add(scene.form(first.body.copy(), first.flip), scene.gap().parts);
  }
  stored_ += entry->second.size();
  return entry->second;
}

void NoFitCache::trim() {
  if (stored_ < kMostStored) return;
  cache_.clear();
  stored_ = 0;
}

}  // namespace snug
