#include "geometry/simplify.h"

#include <optional>
#include <utility>

#include "geometry/set_operations.h"

namespace snug {
namespace {

// A pass removes up to half the vertices, so this is ample. It also bounds how often a vertex is rounded.
constexpr int kMostPasses = 40;

// Each step adds one counter-clockwise triangle to the ring: it bridges a reflex corner, or extends two edges over the
// one between them. So winding numbers only rise, whatever else the triangle covers.
class RingGrower {
 public:
  RingGrower(const Ring& ring, double error) : ring_(ring), squared_error_(error * error) {
    corners_.reserve(ring.size());
    for (size_t i = 0; i < ring.size(); ++i) corners_.push_back({ring[i], i});
  }

  // Returns how many passes made new points.
  int grow() {
    int extending_passes = 0;
    for (int pass = 0; pass < kMostPasses && corners_.size() > 2; ++pass) {
      const size_t before = corners_.size();
      extending_passes += run_pass() ? 1 : 0;
      if (corners_.size() == before && pass % 2 == 1) break;
    }
    return extending_passes;
  }

  Ring ring() const {
    Ring result;
    result.reserve(corners_.size());
    for (const Corner& corner : corners_) result.push_back(corner.at);
    return result;
  }

 private:
  struct Corner {
    Point at;
    size_t anchor;         // It is within the error of the original edge that starts at this vertex.
    bool settled = false;  // No step starts here, unless a corner after it changes.
  };

  size_t after(size_t vertex) const { return vertex + 1 == ring_.size() ? 0 : vertex + 1; }

  double squared_distance(Point p, Point a, Point b) const {
    const Point away = p - nearest_on_segment(p, a, b);
    return dot(away, away);
  }

  // Whether the original vertices between the two anchors are all near the segment.
  bool follows_ring(const Corner& from, const Corner& to) const {
    for (size_t vertex = from.anchor; vertex != to.anchor;) {
      vertex = after(vertex);
      if (squared_distance(ring_[vertex], from.at, to.at) > squared_error_) return false;
    }
    return true;
  }

  std::optional<Corner> apex_over(const Corner& a, const Corner& b, const Corner& c, const Corner& d) const {
    const Point in = b.at - a.at, out = d.at - c.at, base = c.at - b.at;
    const double turn = cross(in, out);
    if (turn <= 0 || orientation(b.at, c.at, d.at) <= 0) return std::nullopt;
    const double extension = std::max(0.0, cross(base, out) / turn);
    Corner apex{b.at + extension * in, b.anchor};
    // With nearly parallel edges rounding can put it anywhere along them.
    if (dot(apex.at - c.at, out) > 0 || squared_distance(apex.at, b.at, c.at) > squared_error_) return std::nullopt;
    double least = kInfinity;
    for (size_t vertex = b.anchor;; vertex = after(vertex)) {
      const double squared = squared_distance(apex.at, ring_[vertex], ring_[after(vertex)]);
      if (squared < least) apex.anchor = vertex;
      least = std::min(least, squared);
      if (vertex == c.anchor) break;
    }
    if (least > squared_error_ || !follows_ring(a, apex) || !follows_ring(apex, d)) return std::nullopt;
    return apex;
  }

  // Steps do not overlap within a pass. True if one made a new point.
  bool run_pass() {
    const size_t count = corners_.size();
    std::vector<Corner> kept;
    kept.reserve(count);
    const auto corner = [&](size_t i) -> const Corner& { return i < count ? corners_[i] : kept[i - count]; };
    bool extended = false;
    for (size_t i = 0; i < count; ++i) {
      kept.push_back(corners_[i]);
      if (i + 1 == count || std::exchange(kept.back().settled, true)) continue;
      const size_t before = i;
      if (orientation(corners_[i].at, corners_[i + 1].at, corner(i + 2).at) <= 0) {
        if (follows_ring(corners_[i], corner(i + 2))) ++i;
      } else if (i + 2 < count && kept.size() + count - i > 4) {
        if (const std::optional<Corner> apex =
                apex_over(corners_[i], corners_[i + 1], corners_[i + 2], corner(i + 3))) {
          kept.push_back(*apex);
          extended = true;
          i += 2;
        }
      }
      if (i == before) continue;
      for (size_t back = 1; back <= std::min<size_t>(4, kept.size()); ++back) kept[kept.size() - back].settled = false;
    }
    // The next pass starts elsewhere, so that the corners at the seam get their turn.
    for (size_t back = 1; back <= std::min<size_t>(3, kept.size()); ++back) kept[kept.size() - back].settled = false;
    std::rotate(kept.begin(), kept.begin() + std::ssize(kept) / 2, kept.end());
    corners_ = std::move(kept);
    return extended;
  }

  const Ring& ring_;
  double squared_error_;
  std::vector<Corner> corners_;
};

}  // namespace

Region simplified(const Region& region, double error, Approximation side, Rounding& rounding) {
  if (side == Approximation::inner) return complement(simplified(complement(region), error, opposite(side), rounding));
  Region grown{{}, region.outside};
  int extending_passes = 0;
  for (const Ring& ring : region.rings) {
    RingGrower grower(ring, error);
    extending_passes = std::max(extending_passes, grower.grow());
    grown.rings.push_back(grower.ring());
  }
  rounding.moved += extending_passes * least_separation(bounds(grown)) / 4;
  return rounded(grown, Fill::positive, rounding);
}

Region simplified(const Region& region, double error, Approximation side) {
  Rounding rounding;
  return simplified(region, error, side, rounding);
}

}  // namespace snug
