#include "formats/document/rings.h"

#include "formats/document/values.h"
#include "geometry/components.h"
#include "geometry/pinches.h"
#include "geometry/predicates.h"
#include "geometry/set_operations.h"
#include "geometry/validity.h"

namespace snug {
namespace {

bool turns_back(Point a, Point b, Point c) { return (a < b) == (c < b) && orientation(a, b, c) == 0; }

bool is_hole(const Ring& ring) {
  const double size = area(ring);
  if (ring.size() < 3 || std::abs(size) > 1e-9 * bounds(ring).diagonal() * bounds(ring).diagonal()) return size < 0;
  // Rounding may spoil the area of a sliver, but not the turn at its least corner.
  const auto least = size_t(std::ranges::min_element(ring) - ring.begin());
  return orientation(ring[(least + ring.size() - 1) % ring.size()], ring[least], ring[(least + 1) % ring.size()]) < 0;
}

}  // namespace

void tidy(Ring& ring) {
  size_t count = 0;
  for (const Point point : ring) {
    while (count >= 2 && ring[count - 1] != point && turns_back(ring[count - 2], ring[count - 1], point)) --count;
    if (count == 0 || ring[count - 1] != point) ring[count++] = point;
  }
  size_t first = 0;
  while (count - first >= 3) {
    if (ring[count - 1] == ring[first] || turns_back(ring[count - 2], ring[count - 1], ring[first])) {
      --count;
    } else if (turns_back(ring[count - 1], ring[first], ring[first + 1])) {
      ++first;
    } else {
      break;
    }
  }
  ring.resize(count);
  ring.erase(ring.begin(), ring.begin() + std::ptrdiff_t(first));
}

Ring wound(Ring ring, bool as_hole) {
  tidy(ring);
  if (!ring.empty() && is_hole(ring) != as_hole) std::reverse(ring.begin() + 1, ring.end());
  return ring;
}

void make_canonical(Region& region, const std::string& what) {
  for (const Ring& ring : region.rings) {
    if (ring.size() < 3)
      throw InputError(what + " has a ring with no area" + (ring.empty() ? "" : " at " + brief(ring[0])));
  }
  const auto [fault, is_pinched] = inspect(region);
  if (!fault) {
    if (is_pinched) region = canonical(std::move(region));
    return;
  }
  const char* cause = fault->kind == Fault::Kind::crossing  ? " crosses itself at "
                      : fault->kind == Fault::Kind::overlap ? " has edges that run along each other at "
                                                            : " crosses itself, or has a ring out of place, at ";
  throw InputError(what + cause + brief(fault->at) + "; polyround repairs this");
}

std::vector<Region> polygons_of(const Region& region) {
  // One outline needs no sweep to find whose the holes are.
  if (!region.rings.empty() && std::all_of(region.rings.begin() + 1, region.rings.end(), is_hole) &&
      !is_hole(region.rings[0])) {
    return std::vector(1, region);
  }
  std::vector<Region> polygons = components(region);
  size_t count = 0;
  for (const Region& polygon : polygons) count += polygon.rings.size();
  return count == region.rings.size() ? polygons : std::vector{region};
}

Region room_taken(const Record& part) {
  if (part.yes("fill")) return filled(part.region);
  const std::optional<double> largest = part.number("fill-up-to");
  if (!largest) return part.region;
  Region region = part.region;
  std::erase_if(region.rings, [&](const Ring& ring) { return is_hole(ring) && -area(ring) <= *largest; });
  // An island of a filled hole now lies on the part.
  return find_fault(region) ? rounded(region) : region;
}

}  // namespace snug
