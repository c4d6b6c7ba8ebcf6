#include "geometry/spikes.h"

#include "geometry/predicates.h"

namespace snug {
namespace {

struct Corner {
  Point at;
  double stray = 0;  // The edge that ends here is within so much of the original ring.
};

// If a triangle's third corner is near one of its edges, all of it is.
double stray_of_triangle(const Corner& a, const Corner& b, const Corner& c) {
  return std::min(b.stray + distance(c.at, nearest_on_segment(c.at, a.at, b.at)),
                  c.stray + distance(a.at, nearest_on_segment(a.at, b.at, c.at)));
}

Ring without_spikes(const Ring& ring, double error) {
  std::vector<Corner> kept;
  for (const Point point : ring) {
    Corner next{point};
    for (; kept.size() >= 2; kept.pop_back()) {
      const Corner& before = kept[kept.size() - 2];
      const double stray = stray_of_triangle(before, kept.back(), next);
      if (stray > error || orientation(before.at, kept.back().at, point) < 0) break;
      next.stray = stray;
    }
    kept.push_back(next);
  }
  Ring result;
  result.reserve(kept.size());
  for (const Corner& corner : kept) result.push_back(corner.at);
  return result;
}

}  // namespace

Region without_spikes(const Region& region, double error) {
  Region result{{}, region.outside};
  for (const Ring& ring : region.rings) {
    if (Ring blunt = without_spikes(ring, error); blunt.size() >= 3) result.rings.push_back(std::move(blunt));
  }
  return result;
}

}  // namespace snug
