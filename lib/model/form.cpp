#include "model/form.h"

#include <set>

#include "geometry/convex_tiles.h"
#include "geometry/hull.h"

namespace snug {

Region without_repeats(Region region) {
  for (Ring& ring : region.rings) {
    ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
    if (ring.size() > 1 && ring.front() == ring.back()) ring.pop_back();
  }
  std::erase_if(region.rings, [](const Ring& ring) { return ring.size() < 3; });
  return region;
}

Form moved_form(const Region& shape, const std::vector<Ring>& tiles, const std::function<Region(const Region&)>& move) {
  Form form;
  form.outline = without_repeats(move(shape));
  form.hull = convex_hull(form.outline);
  form.area = area(form.outline);
  for (const Point point : form.hull) form.radius = std::max(form.radius, length(point));

  std::set<std::pair<Point, Point>> edges;
  const Region moved_tiles = without_repeats(move(Region{tiles}));
  for_each_edge(moved_tiles, [&](Point a, Point b) { edges.emplace(a, b); });
  for (const Ring& ring : moved_tiles.rings) {
    Tile& tile = form.tiles.emplace_back();
    tile.ring = ring;
    for (size_t i = 0; i < ring.size(); ++i) {
      const Point next = ring[(i + 1) % ring.size()];
      tile.normals.push_back(-left_normal(unit(next - ring[i])));
      tile.on_boundary.push_back(!edges.contains({next, ring[i]}));
    }
  }
  return form;
}

Form make_form(const Region& outline) {
  const std::vector<Ring> tiles = convex_tiles(outline);
  return moved_form(outline, tiles, [](const Region& region) { return region; });
}

}  // namespace snug
