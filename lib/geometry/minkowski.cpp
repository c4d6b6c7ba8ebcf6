#include "geometry/minkowski.h"

#include <array>
#include <optional>

#include "geometry/arrangement/faces.h"
#include "geometry/arrangement/nearest_pair.h"
#include "geometry/edge_tree.h"

namespace snug {
namespace {

// An operand's edge, with the corner at its start.
struct Leg {
  Point from;
  Point to;
  Index previous;
  bool convex;
  Index rank = 0;  // How many of the other operand's edges come before it in direction.
};

struct Operand {
  std::vector<Leg> legs;
  std::vector<Point> lone_points;
  std::vector<Index> by_direction = {};
  std::vector<Index> places = {};  // Of each leg in by_direction.
  bool convex = true;

  explicit Operand(const Region& region) : convex(region.rings.size() == 1 && !region.outside) {
    legs.reserve(vertex_count(region));
    for (const Ring& ring : region.rings) {
      const auto first = static_cast<Index>(legs.size());
      for_each_edge(ring, [&](Point a, Point b) {
        if (a != b) legs.push_back({a, b, static_cast<Index>(legs.size() - 1), false});
      });
      if (first == legs.size()) {
        if (!ring.empty()) lone_points.push_back(ring[0]);
        convex = false;
        continue;
      }
      legs[first].previous = static_cast<Index>(legs.size() - 1);
      for (Leg& leg : std::span(legs).subspan(first)) {
        const Point before = legs[leg.previous].from;
        const int turn = orientation(before, leg.from, leg.to);
        leg.convex = turn > 0 || (turn == 0 && (before < leg.from) != (leg.from < leg.to));
        convex = convex && turn >= 0;
      }
    }
  }
};

// Parallel edges are ordered as if the second operand were turned a little counter-clockwise.
void rank_by_direction(std::array<Operand, 2>& operands) {
  struct Entry {
    double angle;
    Index operand;
    Index leg;
  };
  std::vector<Entry> entries;
  entries.reserve(operands[0].legs.size() + operands[1].legs.size());
  for (const Index which : {0U, 1U}) {
    const std::vector<Leg>& legs = operands[which].legs;
    for (Index i = 0; i < legs.size(); ++i) entries.push_back({pseudo_angle(legs[i].to - legs[i].from), which, i});
    operands[which].by_direction.reserve(legs.size());
    operands[which].places.resize(legs.size());
  }
  std::sort(entries.begin(), entries.end(), [&](const Entry& a, const Entry& b) {
    if (std::abs(a.angle - b.angle) > kPseudoAngleError) return a.angle < b.angle;
    const Leg& first = operands[a.operand].legs[a.leg];
    const Leg& second = operands[b.operand].legs[b.leg];
    const int turn = cross_sign(first.from, first.to, second.from, second.to);
    return turn != 0 ? turn > 0 : std::pair(a.operand, a.leg) < std::pair(b.operand, b.leg);
  });
  for (const Entry& entry : entries) {
    Operand& own = operands[entry.operand];
    own.legs[entry.leg].rank = static_cast<Index>(operands[1 - entry.operand].by_direction.size());
    own.places[entry.leg] = static_cast<Index>(own.by_direction.size());
    own.by_direction.push_back(entry.leg);
  }
}

// How many of the other operand's edges point between the two edges of a corner. They follow the rank of the first.
size_t span_of(const Operand& own, Index corner, size_t other_count) {
  const Leg& leg = own.legs[corner];
  if (!leg.convex) return 0;
  const bool wraps = own.places[corner] < own.places[leg.previous];
  return leg.rank + (wraps ? other_count : 0) - own.legs[leg.previous].rank;
}

// Each edge of one operand, moved by each convex corner of the other that it can slide along. The sum's boundary is
// among these segments, and the sum lies on the left of each.
Graph reduced_convolution(const std::array<Operand, 2>& operands) {
  size_t count = 0;
  for (const size_t which : {0U, 1U}) {
    const size_t others = operands[1 - which].legs.size();
    count += operands[which].lone_points.size() * others;
    for (Index corner = 0; corner < operands[which].legs.size(); ++corner)
      count += span_of(operands[which], corner, others);
  }
  check_edge_limit(static_cast<double>(count));
  Graph graph;
  graph.open = true;
  graph.points.reserve(2 * count);
  graph.edges.reserve(count);
  const auto add = [&](const Leg& leg, Point by) {
    const Index from = graph.add_point(leg.from + by);
    graph.edges.push_back({from, graph.add_point(leg.to + by), {1, 0}});
  };
  for (const size_t which : {0U, 1U}) {
    const Operand& own = operands[which];
    const Operand& other = operands[1 - which];
    for (Index corner = 0; corner < own.legs.size(); ++corner) {
      size_t rank = own.legs[own.legs[corner].previous].rank;
      for (size_t left = span_of(own, corner, other.legs.size()); left > 0; --left, ++rank) {
        if (rank == other.legs.size()) rank = 0;
        add(other.legs[other.by_direction[rank]], own.legs[corner].from);
      }
    }
    for (const Point point : own.lone_points) {
      for (const Leg& leg : other.legs) add(leg, point);
    }
  }
  return graph;
}

// The edges of both in the order of their directions, if that ring needs no rounding.
std::optional<Ring> convex_sum(const Operand& a, const Operand& b, double separation) {
  Ring ring;
  ring.reserve(a.legs.size() + b.legs.size());
  Point on_a = a.legs[a.by_direction[0]].from, on_b = b.legs[b.by_direction[0]].from;
  for (size_t i = 0, j = 0; i < a.legs.size() || j < b.legs.size();) {
    const Point point = on_a + on_b;
    if (ring.size() >= 2 && orientation(ring[ring.size() - 2], ring.back(), point) == 0) ring.pop_back();
    ring.push_back(point);
    const bool take_a = i < a.legs.size() && a.legs[a.by_direction[i]].rank <= j;
    const Leg& leg = take_a ? a.legs[a.by_direction[i++]] : b.legs[b.by_direction[j++]];
    Point& on = take_a ? on_a : on_b;
    if (leg.from != on) return std::nullopt;
    on = leg.to;
  }
  if (ring.size() > 3 && orientation(ring[ring.size() - 2], ring.back(), ring[0]) == 0) ring.pop_back();
  if (ring.size() < 3) return std::nullopt;
  // All other edges lie beyond the chord between a vertex's neighbours.
  for (size_t i = 0; i < ring.size(); ++i) {
    const Point before = ring[(i + ring.size() - 1) % ring.size()], after = ring[(i + 1) % ring.size()];
    if (cross(ring[i] - before, after - before) <= 2 * separation * distance(before, after)) return std::nullopt;
    check_coordinate_limit(ring[i]);
  }
  return ring;
}

// A point of the face that is at least `enough` from its sides, or else the deepest that a few tries find.
Point deep_point(std::vector<Segment>& sides, double enough) {
  constexpr size_t kTries = 24;
  std::ranges::sort(sides, std::greater{},
                    [](const Segment& side) { return dot(side.to - side.from, side.to - side.from); });
  Point best;
  double best_depth = -1;
  for (size_t i = 0; i < std::min(sides.size(), kTries) && best_depth < enough; ++i) {
    const Point foot = 0.5 * (sides[i].from + sides[i].to);
    const Point normal = unit(left_normal(sides[i].to - sides[i].from));
    // The nearest side ahead that faces back, across the line along the normal.
    double reach = kInfinity;
    for (const Segment& side : sides) {
      const double from = cross(normal, side.from - foot), to = cross(normal, side.to - foot);
      if (from > 0 || to < 0 || from == to || (side.from == sides[i].to && side.to == sides[i].from)) continue;
      const double ahead = dot(normal, side.from - foot + (from / (from - to)) * (side.to - side.from));
      if (ahead > 0) reach = std::min(reach, ahead);
    }
    const Point point = foot + (reach == kInfinity ? 0 : reach / 2) * normal;
    double depth = kInfinity;
    for (const Segment& side : sides)
      depth = std::min(depth, distance(point, nearest_on_segment(point, side.from, side.to)));
    if (depth > best_depth) best = point;
    best_depth = std::max(best_depth, depth);
  }
  return best;
}

// Marks the faces on the left of a segment. An edge that rounding may have turned round or folded proves nothing.
std::vector<char> faces_on_the_left(const Graph& graph, const Faces& faces, double blur) {
  std::vector<char> inside(faces.count());
  for (Index index = 0; index < graph.edges.size(); ++index) {
    const Edge& edge = graph.edges[index];
    const Point along = graph.points[edge.to] - graph.points[edge.from];
    if (std::abs(edge.weight.first) != edge.uses || dot(along, along) < blur * blur) continue;
    inside[faces.face_of(2 * index + Index{edge.weight.first < 0})] = 1;
  }
  return inside;
}

// Each other face is inside or outside as a whole, and a point x is in the sum if a meets x - b.
void probe_other_faces(const Region& a, const Region& b, const Faces& faces, Index side_count, double blur,
                       std::vector<char>& inside) {
  if (std::find(inside.begin() + 1, inside.end(), 0) == inside.end()) return;
  std::vector<std::pair<Index, Index>> sides;
  for (Index side = 0; side < side_count; ++side) {
    const Index face = faces.face_of(side);
    if (inside[face] == 0 && face != 0) sides.emplace_back(face, side);
  }
  std::ranges::sort(sides);
  const EdgeTree tree(a);
  std::vector<Segment> outline;
  for (size_t i = 0; i < sides.size();) {
    const Index face = sides[i].first;
    for (outline.clear(); i < sides.size() && sides[i].first == face; ++i)
      outline.push_back(faces.segment(sides[i].second));
    inside[face] = static_cast<char>(tree.meets(translated(scaled(b, -1), deep_point(outline, blur))));
  }
}

}  // namespace

Region minkowski_sum(const Region& a, const Region& b, Rounding& rounding) {
  if (a.empty() || b.empty()) return {};
  if ((a.outside && b.outside) || a.rings.empty() || b.rings.empty()) return {{}, true};
  std::array operands{Operand(a), Operand(b)};
  rank_by_direction(operands);
  // The probes work at the operands' own coordinates, so those count for the separation too.
  const Box box_a = bounds(a), box_b = bounds(b);
  const double least = std::max({least_separation(box_a), least_separation(box_b),
                                 least_separation({box_a.low + box_b.low, box_a.high + box_b.high})});
  Rounding own{std::max(rounding.separation, least), least / 8};
  if (operands[0].convex && operands[1].convex) {
    if (std::optional<Ring> ring = convex_sum(operands[0], operands[1], own.separation)) {
      rounding.moved += own.moved;
      return {{std::move(*ring)}};
    }
  }
  Graph graph = reduced_convolution(operands);
  round_nearest_pairs(graph, own);
  const Faces faces(graph);
  const double blur = 8 * (own.separation + own.moved);
  std::vector<char> inside = faces_on_the_left(graph, faces, blur);
  const bool outside = a.outside || b.outside;
  if (inside[0] != 0 && !outside) throw std::logic_error("an operand of a Minkowski sum is not a valid region");
  inside[0] = static_cast<char>(outside);
  const bool a_is_larger = operands[0].legs.size() >= operands[1].legs.size();
  probe_other_faces(a_is_larger ? a : b, a_is_larger ? b : a, faces, static_cast<Index>(2 * graph.edges.size()), blur,
                    inside);
  rounding.moved += own.moved;
  return faces.region(inside);
}

Region minkowski_sum(const Region& a, const Region& b) {
  Rounding rounding;
  return minkowski_sum(a, b, rounding);
}

Ring there_and_back(const std::vector<Point>& line) {
  Ring ring = line;
  if (line.size() > 2) ring.insert(ring.end(), line.rbegin() + 1, line.rend() - 1);
  return ring;
}

}  // namespace snug
