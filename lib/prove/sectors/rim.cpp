#include "prove/sectors/rim.h"

#include <span>

namespace snug {
namespace {

constexpr size_t kWholeRimDiscs = 8;
// In radii of the ring. A straight edge would allow any size, but rows with large factors are hard on the simplex.
constexpr double kLargestDisc = 20;
constexpr double kRounding = 1e-12;
constexpr double kLeastBend = 1e-7;

// A direction in which the farthest vertex changes, or an end of the sector.
struct Tangent {
  Point normal;
  Point before;  // The vertices that are farthest just before and after.
  Point after;

  double offset() const { return std::min(dot(normal, before), dot(normal, after)); }
};

// Between two tangents one vertex is farthest, and how far it reaches past the centre is a cosine. If that is positive
// at both, it is no less in between.
double room_around(Point centre, std::span<const Tangent> tangents) {
  double room = kInfinity;
  for (const Tangent& tangent : tangents) room = std::min(room, tangent.offset() - dot(tangent.normal, centre));
  return room;
}

// The smallest disc that touches the tangents `first` and `last` and one between, and then those on either side.
void add_discs(std::span<const Tangent> tangents, size_t first, size_t last, double radius, Rim& rim) {
  const Point a = tangents[first].normal;
  const Point b = tangents[last].normal;
  if (last < first + 2 || cross(a, b) < kLeastBend) return;
  const Point apex =
      (1 / cross(a, b)) * (tangents[last].offset() * left_normal(a) - tangents[first].offset() * left_normal(b));
  const Point inward = (-1 / (1 + dot(a, b))) * (a + b);
  std::pair<double, size_t> largest{0, first + 1};
  for (size_t between = first + 1; between < last; ++between) {
    const Tangent& tangent = tangents[between];
    const double closing = -dot(inward, tangent.normal) - 1;
    if (closing > 0) largest = std::max(largest, {(dot(apex, tangent.normal) - tangent.offset()) / closing, between});
  }
  const Point centre = apex + std::min(largest.first, kLargestDisc * radius) * inward;
  const double room = room_around(centre, tangents) - kRounding * (radius + length(centre));
  if (room > 0) rim.add({centre, room});
  add_discs(tangents, first, largest.second, radius, rim);
  add_discs(tangents, largest.second, last, radius, rim);
}

}  // namespace

void Rim::add(const Disc& disc) {
  const size_t block = count_ / 8 * 24;
  if (blocks_.size() < block + 24) blocks_.resize(block + 24);
  for (size_t at = block + count_ % 8; at < block + 8; ++at) {
    blocks_[at] = disc.centre.x;
    blocks_[at + 8] = disc.centre.y;
    blocks_[at + 16] = disc.radius;
  }
  ++count_;
}

Rim whole_rim(const Ring& hull, double radius) {
  Rim rim;
  const Disc on_pivot{{}, depth({{hull}}, {})};
  for (const Disc& disc :
       covering_discs({{hull}}, kWholeRimDiscs, radius, false, on_pivot.radius > 0 ? &on_pivot : nullptr))
    rim.add(disc);
  for (const Point vertex : hull) rim.add({vertex, 0});
  return rim;
}

void make_sector_rim(const Ring& hull, double radius, Point low, Point high, Rim& rim) {
  thread_local std::vector<Tangent> tangents;
  const auto farthest = std::ranges::max_element(hull, {}, [&](Point vertex) { return dot(vertex, low); });
  auto at = static_cast<size_t>(farthest - hull.begin());
  tangents.assign(1, {low, hull[at], hull[at]});
  rim.clear();
  rim.add({hull[at], 0});
  for (size_t walked = 1; walked < hull.size(); ++walked) {
    const size_t next = (at + 1) % hull.size();
    Point normal = -left_normal(unit(hull[next] - hull[at]));
    if (cross(normal, high) <= 0 || dot(normal, low + high) <= 0) break;
    // Rounding must not put the tangents out of order.
    if (cross(tangents.back().normal, normal) < 0) normal = tangents.back().normal;
    tangents.push_back({normal, hull[at], hull[next]});
    rim.add({hull[next], 0});
    at = next;
  }
  tangents.push_back({high, hull[at], hull[at]});
  add_discs(tangents, 0, tangents.size() - 1, radius, rim);
}

}  // namespace snug
