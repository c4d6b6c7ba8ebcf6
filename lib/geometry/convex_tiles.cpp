#include "geometry/convex_tiles.h"

#include <numeric>
#include <stdexcept>
#include <utility>

#include "geometry/hull.h"
#include "geometry/predicates.h"
#include "geometry/validity.h"

namespace snug {
namespace {

// Flips only make tiles fatter, so they may stop before the quadratic worst case.
constexpr size_t kFlipsPerSide = 100;

// Three points for each counter-clockwise triangle. Each edge on the sweep line keeps the chain of vertices, from its
// left end on, that faces it and is not triangulated yet.
std::vector<Point> triangulate(const Region& region) {
  const std::vector<Segment> edges = segments_of(region);
  std::vector<std::vector<Point>> chains(edges.size());
  std::vector<Point> corners;
  const auto extend = [&](Index edge, Point to) {
    std::vector<Point>& chain = chains[edge];
    for (; chain.size() >= 2; chain.pop_back()) {
      Point a = chain[chain.size() - 2];
      Point b = chain.back();
      if (edges[edge].runs_right()) std::swap(a, b);
      if (orientation(a, b, to) <= 0) break;
      corners.insert(corners.end(), {a, b, to});
    }
    chain.push_back(to);
  };
  const auto at_stop = [&](const SweepStop& stop) {
    if (stop.below != kNone && edges[stop.below].runs_right()) extend(stop.below, stop.at);
    if (stop.above != kNone && !edges[stop.above].runs_right()) extend(stop.above, stop.at);
    for (const Index edge : stop.arriving) extend(edge, stop.at);
    for (const Index edge : stop.leaving) chains[edge] = {stop.at};
    return true;
  };
  sweep(edges, at_stop, [](Index, Index) { return true; });
  return corners;
}

// Whether d lies clearly inside the circle through the counter-clockwise triangle abc.
bool in_circle(Point a, Point b, Point c, Point d) {
  a = a - d;
  b = b - d;
  c = c - d;
  const auto size = [](Point p, Point q) { return std::abs(p.x * q.y) + std::abs(p.y * q.x); };
  return dot(a, a) * cross(b, c) + dot(b, b) * cross(c, a) + dot(c, c) * cross(a, b) >
         1e-9 * (dot(a, a) * size(b, c) + dot(b, b) * size(c, a) + dot(c, c) * size(a, b));
}

// Convex cells as rings of sides. A side inside the region has a twin in the next cell.
class Mesh {
 public:
  explicit Mesh(const std::vector<Point>& corners) : sides_(corners.size()) {
    for (Index side = 0; side < corners.size(); ++side) sides_[side].from = corners[side];
    for (Index side = 0; side < corners.size(); side += 3) link_triangle(side, side + 1, side + 2);
    std::vector<Index> order(corners.size());
    std::iota(order.begin(), order.end(), 0);
    const auto ends = [&](Index side) { return std::pair<Point, Point>(std::minmax(from(side), to(side))); };
    std::sort(order.begin(), order.end(), [&](Index a, Index b) { return ends(a) < ends(b); });
    for (size_t i = 1; i < order.size(); ++i) {
      if (ends(order[i - 1]) != ends(order[i])) continue;
      sides_[order[i - 1]].twin = order[i];
      sides_[order[i]].twin = order[i - 1];
      diagonals_.push_back(std::min(order[i - 1], order[i]));
    }
  }

  void flip_to_delaunay() {
    std::vector<Index> doubtful = diagonals_;
    for (size_t flips = 0; !doubtful.empty() && flips < kFlipsPerSide * sides_.size();) {
      const Index ab = doubtful.back();
      doubtful.pop_back();
      const Index ba = sides_[ab].twin;
      if (ba == kNone) continue;
      const Index bc = sides_[ab].next, ca = sides_[ab].previous, ad = sides_[ba].next, db = sides_[ba].previous;
      const Point a = from(ab), b = from(ba), c = from(ca), d = from(db);
      if (!in_circle(a, b, c, d) || orientation(c, a, d) <= 0 || orientation(d, b, c) <= 0) continue;
      sides_[ab].from = d;
      sides_[ba].from = c;
      link_triangle(ab, ca, ad);
      link_triangle(ba, db, bc);
      doubtful.insert(doubtful.end(), {bc, ca, ad, db});
      ++flips;
    }
  }

  // A diagonal that alone splits a reflex corner in two convex ones goes last. Otherwise the longest go first,
  // which leaves the cuts at the narrow places.
  void merge_cells() {
    std::vector<int> splits(sides_.size());
    for (Index first = 0; first < sides_.size(); ++first) {
      if (sides_[first].twin == kNone) note_corner_splitters(first, splits);
    }
    const auto worth = [&](Index side) {
      return std::pair(splits[side] + splits[sides_[side].twin], -distance(from(side), to(side)));
    };
    std::ranges::stable_sort(diagonals_, {}, worth);
    for (const Index ab : diagonals_) {
      const Index ba = sides_[ab].twin;
      if (!stays_convex(ab, ba) || !stays_convex(ba, ab)) continue;
      link(sides_[ab].previous, sides_[ba].next);
      link(sides_[ba].previous, sides_[ab].next);
      sides_[ab].next = sides_[ba].next = kNone;
    }
  }

  std::vector<Ring> take_cells() {
    std::vector<Ring> cells;
    for (Index first = 0; first < sides_.size(); ++first) {
      Ring cell;
      for (Index side = first; sides_[side].next != kNone;) {
        cell.push_back(from(side));
        side = std::exchange(sides_[side].next, kNone);
      }
      if (!cell.empty()) cells.push_back(convex_hull(std::move(cell)));
    }
    return cells;
  }

 private:
  struct Side {
    Point from;
    Index next = kNone;
    Index previous = kNone;
    Index twin = kNone;
  };

  const Point& from(Index side) const { return sides_[side].from; }
  const Point& to(Index side) const { return from(sides_[side].next); }

  void link(Index side, Index next) {
    sides_[side].next = next;
    sides_[next].previous = side;
  }

  void link_triangle(Index a, Index b, Index c) {
    link(a, b);
    link(b, c);
    link(c, a);
  }

  // Of the diagonals that leave the corner where the boundary side `first` starts.
  void note_corner_splitters(Index first, std::vector<int>& splits) const {
    const auto next_around = [&](Index side) { return sides_[sides_[side].previous].twin; };
    Index last = first;
    while (next_around(last) != kNone) last = next_around(last);
    const Point a = from(sides_[last].previous), b = from(first), c = to(first);
    if (orientation(a, b, c) >= 0) return;
    for (Index side = next_around(first); side != kNone; side = next_around(side)) {
      splits[side] = orientation(a, b, to(side)) >= 0 && orientation(b, c, to(side)) >= 0 ? 1 : 0;
    }
  }

  // At the start of `side`, if it goes with its twin.
  bool stays_convex(Index side, Index twin) const {
    const Point a = from(sides_[side].previous), b = from(side), c = to(sides_[twin].next);
    const int turn = orientation(a, b, c);
    return turn > 0 || (turn == 0 && (a < b) == (b < c));
  }

  std::vector<Side> sides_;
  std::vector<Index> diagonals_;  // One side of each pair of twins.
};

}  // namespace

std::vector<Ring> convex_tiles(const Region& region) {
  if (region.outside) throw std::invalid_argument("an unbounded region has no convex tiles");
  if (region.rings.size() == 1 && is_convex(region.rings[0])) return {convex_hull(region)};
  Mesh mesh(triangulate(region));
  mesh.flip_to_delaunay();
  mesh.merge_cells();
  return mesh.take_cells();
}

}  // namespace snug
