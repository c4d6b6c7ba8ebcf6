#include "compact/contacts.h"

#include <numeric>

namespace snug {
namespace {

// A move of one unit in x and in y carries a point this far.
constexpr double kDiagonal = std::numbers::sqrt2;
// Between parts. It bounds the memory.
constexpr size_t kMostContacts = 300'000;

// The vertex of `a` and the vertex of `b` that are nearest to each other.
std::pair<Point, Point> nearest_vertices(const Ring& a, const Ring& b) {
  std::pair<Point, Point> best;
  double least = kInfinity;
  for (const Point p : a) {
    for (const Point q : b) {
      if (dot(q - p, q - p) < least) {
        least = dot(q - p, q - p);
        best = {p, q};
      }
    }
  }
  return best;
}

double least_along(const Ring& ring, Point normal, Point origin) {
  double least = kInfinity;
  for (const Point point : ring) least = std::min(least, dot(normal, point - origin));
  return least;
}

}  // namespace

ContactFinder::ContactFinder(const Scene& scene, std::uint64_t seed, std::function<bool()> give_up)
    : scene_(scene), random_(seed), give_up_(std::move(give_up)), copies_(scene.copies()), order_(scene.copies()) {
  std::iota(order_.begin(), order_.end(), 0);
  for (const Obstacle& obstacle : scene.obstacles()) place(obstacles_.emplace_back(), obstacle.form, {});
}

void ContactFinder::place(Placed& placed, const Form& form, const Pose& pose) {
  if (placed.form != &form) placed.tiles = form.tiles;
  placed.form = &form;
  placed.box = {};
  placed.boxes.assign(form.tiles.size(), {});
  const Point turn = direction(pose.angle);
  for (size_t p = 0; p < form.tiles.size(); ++p) {
    for (size_t i = 0; i < form.tiles[p].ring.size(); ++i) {
      placed.boxes[p].add(placed.tiles[p].ring[i] = rotated(form.tiles[p].ring[i], turn) + pose.at);
      placed.tiles[p].normals[i] = rotated(form.tiles[p].normals[i], turn);
    }
    placed.box.add(placed.boxes[p].low);
    placed.box.add(placed.boxes[p].high);
  }
}

void ContactFinder::find(const Configuration& configuration, std::span<const double> reach, double wall_reach,
                         bool turning) {
  turning_ = turning;
  contacts_.clear();
  overlaps_.assign(copies_.size(), 0);
  deepest_ = 0;
  const Point extent = scene_.container().extent(configuration.size);
  for (const Copy copy : scene_.each_copy()) {
    Placed& placed = copies_[copy];
    const Pose& pose = configuration.poses[copy];
    placed.body = Body::of(copy);
    placed.reach = reach[copy];
    place(placed, scene_.form(copy, pose.flip), pose);
    against_walls(placed, pose, extent, wall_reach);
    for (size_t i = 0; i < obstacles_.size(); ++i) between(obstacles_[i], placed, scene_.obstacles()[i].gap);
    effort_ += 0.3 + 0.03 * static_cast<double>(placed.tiles.size());
  }
  const auto left = [&](size_t index) { return copies_[index].box.low.x - copies_[index].reach; };
  std::ranges::stable_sort(order_, {}, left);
  for (auto first = order_.begin(); first != order_.end(); ++first) {
    if (give_up_ && give_up_()) {
      overlaps_[*first] = deepest_ = kInfinity;
      return;
    }
    const double right = copies_[*first].box.high.x + copies_[*first].reach + scene_.gap().parts;
    for (auto second = first + 1; second != order_.end() && left(*second) <= right; ++second) {
      between(copies_[*first], copies_[*second], scene_.gap().parts);
    }
  }
}

void ContactFinder::record(Body first, Body second, double depth) {
  if (first != kContainer) overlaps_[first.copy()] += depth;
  overlaps_[second.copy()] += depth;
  deepest_ = std::max(deepest_, depth);
}

void ContactFinder::against_walls(const Placed& placed, const Pose& pose, Point extent, double wall_reach) {
  const Point turn = direction(pose.angle);
  double depth = 0;
  for (const Wall& wall : scene_.container().walls()) {
    const double room = wall.at(extent) - scene_.gap().border - dot(wall.normal, pose.at);
    const double near = kDiagonal * placed.reach + length(wall.growth) * wall_reach;
    if (room - placed.form->radius > near) continue;
    const Point normal = unrotated(wall.normal, turn);
    for (const Point vertex : placed.form->hull) {
      const double left = room - dot(normal, vertex);
      depth = std::max(depth, -left);
      if (left >= near) continue;
      contacts_.push_back(
          {kContainer, placed.body, -wall.normal, rotated(vertex, turn) + pose.at, left, wall.growth, true});
    }
  }
  record(kContainer, placed.body, depth);
}

void ContactFinder::between(const Placed& first, const Placed& second, double gap) {
  const double near = first.reach + second.reach + gap;
  const Box around = first.box.grown(near);
  if (!around.meets(second.box)) return;
  near_.clear();
  for (size_t q = 0; q < second.boxes.size(); ++q) {
    if (around.meets(second.boxes[q])) near_.push_back(q);
  }
  double depth = 0;
  for (size_t p = 0; p < first.boxes.size(); ++p) {
    const Box box = first.boxes[p].grown(near);
    if (!box.meets(second.box)) continue;
    for (const size_t q : near_) {
      if (!box.meets(second.boxes[q])) continue;
      depth = std::max(depth, between_tiles(first, first.tiles[p], second, second.tiles[q], gap));
    }
    effort_ += 0.002 * static_cast<double>(near_.size());
  }
  record(first.body, second.body, depth);
}

// As the edges of `own` go round, so does the vertex of `other` that reaches farthest against them. False as soon as an
// edge shows that the tiles are not near.
bool ContactFinder::try_edges(const Tile& own, const Tile& other, bool of_first, double near, Line& any, Line& outer,
                              double& widest) {
  const Ring& ring = other.ring;
  const double noise = 0x1p-48 * (scene_.part_size() + std::abs(ring[0].x) + std::abs(ring[0].y));
  size_t at = 0;
  double lowest = 0;
  for (size_t i = 1; i < ring.size(); ++i) {
    const double height = dot(own.normals[0], ring[i] - ring[0]);
    at = height < lowest ? i : at;
    lowest = std::min(lowest, height);
  }
  for (size_t edge = 0; edge < own.ring.size(); ++edge) {
    const Point normal = own.normals[edge];
    double separation = dot(normal, ring[at] - own.ring[edge]);
    for (size_t steps = 1; steps < ring.size(); ++steps) {
      const size_t next = at + 1 == ring.size() ? 0 : at + 1;
      const double further = dot(normal, ring[next] - own.ring[edge]);
      if (further > separation + noise) break;
      separation = std::min(separation, further);
      at = next;
    }
    if (separation > near) return false;
    widest = std::max(widest, separation);
    // Corner against corner, either edge will do. Chance lets the parts slide along each in turn.
    const double slack = scene_.tolerance() / 16;
    if (separation + slack < (own.on_boundary[edge] ? outer : any).merit) continue;
    const Point to = own.ring[edge + 1 == own.ring.size() ? 0 : edge + 1];
    const Line line{normal, own.ring[edge], to, separation, of_first, separation + slack * random_.fraction()};
    if (line.merit > any.merit) any = line;
    if (own.on_boundary[edge] && line.merit > outer.merit) outer = line;
  }
  return true;
}

// Returns how deep the tiles overlap, gap included.
double ContactFinder::between_tiles(const Placed& first, const Tile& a, const Placed& second, const Tile& b,
                                    double gap) {
  effort_ += 0.012 * static_cast<double>(a.ring.size() + b.ring.size());
  const double near = gap + kDiagonal * (first.reach + second.reach);
  Line line;
  Line outer;
  double widest = -kInfinity;
  if (!try_edges(a, b, true, near, line, outer, widest) || !try_edges(b, a, false, near, line, outer, widest)) return 0;

  // A cut between two tiles of a part is no surface: it would catch what slides along the part's real edge.
  const double shortfall = std::max(0.0, gap - widest);
  if (outer.separation >= gap - 3 * shortfall - scene_.tolerance() / 8 && widest <= gap) line = outer;
  if (outer.separation >= gap - scene_.tolerance() / 8) line = outer;

  // Two corners are farther apart than any edge shows, which matters where they must keep a gap. Where an edge would
  // do as well, chance decides between sliding along it and rolling round the corner.
  if (gap > 0 && widest > 0 && (line.separation < gap || random_.chance(0.5))) {
    const auto [from, to] = nearest_vertices(a.ring, b.ring);
    const Point normal = unit(to - from);
    const double separation = least_along(b.ring, normal, from) + least_along(a.ring, -normal, from);
    if (separation > widest) {
      widest = separation;
      line = {normal, to - separation * normal, to - separation * normal, separation, true};
    }
  }
  if (first.reach + second.reach > 0 && contacts_.size() < kMostContacts) {
    add_contacts(line, line.of_first ? first : second, line.of_first ? second : first, (line.of_first ? b : a).ring,
                 gap);
  }
  return gap - widest;
}

// An edge is not its whole line. What lies well past its ends may dip below the line as the parts turn, so the other
// tile is cut off there, and the cuts stand in for the vertices beyond.
void ContactFinder::add_contacts(const Line& line, const Placed& owner, const Placed& other, const Ring& ring,
                                 double gap) {
  const double near = kDiagonal * (owner.reach + other.reach);
  const auto add = [&](Point point) {
    const double room = dot(line.normal, point - line.from) - gap;
    if (room >= near) return;
    // The obstacle does not move, so its line is the first's; against it, the line's owner is the one that moves.
    if (other.body == kContainer) {
      contacts_.push_back({kContainer, owner.body, -line.normal, point, room});
    } else {
      contacts_.push_back({owner.body, other.body, line.normal, point, room});
    }
  };
  const size_t before = contacts_.size();
  if (turning_) {
    const Point along = left_normal(line.normal);
    const double low = -near - gap;
    const double high = dot(along, line.to - line.from) + near + gap;
    for_each_edge(ring, [&](Point p, Point q) {
      const double from = dot(along, p - line.from);
      const double to = dot(along, q - line.from);
      if (from >= low && from <= high) add(p);
      for (const double end : {low, high}) {
        if (to < from && to < end && end < from) add(p + ((end - from) / (to - from)) * (q - p));
      }
    });
  }
  if (contacts_.size() > before) return;
  if (turning_) {
    for (const Point point : ring) add(point);
  } else {
    add(*std::ranges::min_element(ring, {}, [&](Point point) { return dot(line.normal, point); }));
  }
}

}  // namespace snug
