#include "geometry/arrangement/faces.h"

#include <numeric>

namespace snug {
namespace {

// Up to here, looking at every edge for each component is cheaper than a sweep.
constexpr int kFewComponents = 40;

// For two segments that one vertical line meets, and that do not cross.
bool lies_above(const Segment& a, const Segment& b) {
  if (a.left() == b.left()) return orientation(b.left(), b.right(), a.right()) > 0;
  if (a.left() > b.left()) return orientation(b.left(), b.right(), a.left()) > 0;
  return orientation(a.left(), a.right(), b.left()) < 0;
}

}  // namespace

Faces::Faces(const Graph& graph) : graph_(graph), entries_{kNone} {
  link_sides();
  label_components();
}

void Faces::link_sides() {
  struct Spoke {
    double angle;
    Index side;
  };
  const auto side_count = static_cast<Index>(2 * graph_.edges.size());
  std::vector<Index> starts(graph_.points.size() + 1);
  for (const Edge& edge : graph_.edges) {
    ++starts[edge.from];
    ++starts[edge.to];
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<Spoke> spokes(side_count);
  for (Index side = 0; side < side_count; side += 2) {
    const Edge& edge = graph_.edges[side / 2];
    const double angle = pseudo_angle(graph_.points[edge.to] - graph_.points[edge.from]);
    spokes[--starts[edge.from]] = {angle, side};
    spokes[--starts[edge.to]] = {angle + (angle > 1.5 ? -3 : 3), side + 1};
  }
  const auto precedes = [&](const Spoke& a, const Spoke& b) {
    if (std::abs(a.angle - b.angle) > kPseudoAngleError) return a.angle < b.angle;
    return orientation(segment(a.side).from, segment(a.side).to, segment(b.side).to) > 0;
  };
  next_.resize(side_count);
  last_out_.assign(graph_.points.size(), kNone);
  for (size_t vertex = 0; vertex < graph_.points.size(); ++vertex) {
    const Index first = starts[vertex], end = starts[vertex + 1];
    if (first == end) continue;
    std::sort(spokes.begin() + first, spokes.begin() + end, precedes);
    Index clockwise = last_out_[vertex] = spokes[end - 1].side;
    for (Index i = first; i < end; clockwise = spokes[i++].side) next_[spokes[i].side ^ 1] = clockwise;
  }
}

// Components are taken by their least vertices, in rising order, so the face that holds each is known already.
void Faces::label_components() {
  face_of_.assign(next_.size(), kNone);
  const auto is_new = [&](Index vertex) { return last_out_[vertex] != kNone && face_of_[last_out_[vertex]] == kNone; };
  for (int done = 0; done < kFewComponents; ++done) {
    Index least = kNone;
    Point at{kInfinity, kInfinity};
    for (Index vertex = 0; vertex < last_out_.size(); ++vertex) {
      if (graph_.points[vertex].x > at.x || !is_new(vertex) || at < graph_.points[vertex]) continue;
      least = vertex;
      at = graph_.points[vertex];
    }
    if (least == kNone) return;
    label_component(least, done == 0 ? kNone : edge_below(at));
  }
  const auto at_stop = [&](const SweepStop& stop) {
    if (!stop.arriving.empty()) return true;
    const Edge& edge = graph_.edges[stop.leaving[0]];
    const Index vertex = graph_.points[edge.from] == stop.at ? edge.from : edge.to;
    if (is_new(vertex)) label_component(vertex, stop.below);
    return true;
  };
  sweep(graph_.segments(), at_stop, [](Index, Index) { return true; });
}

void Faces::label_component(Index vertex, Index edge_below) {
  std::vector<Index> waiting;
  waiting.reserve(64);
  const auto label_cycle = [&](Index side, Index face) {
    for (; face_of_[side] == kNone; side = next_[side]) {
      face_of_[side] = face;
      waiting.push_back(side ^ 1);
    }
  };
  const auto face_above = [&](Index edge) { return face_of_[2 * edge + (segment(2 * edge).runs_right() ? 0 : 1)]; };
  label_cycle(last_out_[vertex], edge_below == kNone ? 0 : face_above(edge_below));
  while (!waiting.empty()) {
    const Index side = waiting.back();
    waiting.pop_back();
    if (face_of_[side] != kNone) continue;
    label_cycle(side, static_cast<Index>(entries_.size()));
    entries_.push_back(side);
  }
}

Index Faces::edge_below(Point point) const {
  Index nearest = kNone;
  for (Index index = 0; index < graph_.edges.size(); ++index) {
    const Segment edge = graph_.segment(graph_.edges[index]);
    if ((edge.from.x - point.x) * (edge.to.x - point.x) > 0) continue;
    if (!(edge.left() < point && point < edge.right()) || orientation(edge.left(), edge.right(), point) <= 0) continue;
    if (nearest == kNone || lies_above(edge, segment(2 * nearest))) nearest = index;
  }
  return nearest;
}

std::vector<Winding> Faces::windings(Winding far_away) const {
  std::vector<Winding> result(count(), far_away);
  for (size_t face = 1; face < count(); ++face) {
    const Index side = entries_[face];
    const Winding weight = graph_.edges[side / 2].weight;
    result[face] = result[face_of_[side ^ 1]] + (side % 2 == 0 ? weight : -weight);
  }
  return result;
}

Region Faces::region(const std::vector<char>& inside, bool keep_collinear) const {
  const auto is_inside = [&](Index side) { return inside[face_of_[side]] != 0; };
  std::vector<Index> boundary(graph_.edges.size() + 1);
  size_t boundary_size = 0;
  for (Index side = 0; side < next_.size(); side += 2) {
    boundary[boundary_size] = side + Index{is_inside(side + 1)};
    boundary_size += Index{is_inside(side) != is_inside(side + 1)};
  }
  boundary.resize(boundary_size);
  std::vector<Index> visits(graph_.points.size());
  for (const Index side : boundary) ++visits[origin(side)];

  Region result{{}, inside[0] != 0};
  const auto add_ring = [&](std::span<const Index> vertices) {
    Ring& ring = result.rings.emplace_back();
    ring.reserve(vertices.size());
    for (size_t i = 0; i < vertices.size(); ++i) {
      const Point before = graph_.points[vertices[i == 0 ? vertices.size() - 1 : i - 1]];
      const Point after = graph_.points[vertices[i + 1 == vertices.size() ? 0 : i + 1]];
      const Point point = graph_.points[vertices[i]];
      if (keep_collinear || visits[vertices[i]] > 1 || orientation(before, point, after) != 0) ring.push_back(point);
    }
    std::rotate(ring.begin(), std::min_element(ring.begin(), ring.end()), ring.end());
  };

  // A walk that hugs the inside can come back to a vertex. The loop since then is a ring of its own.
  std::vector<char> walked(graph_.edges.size());
  std::vector<Index> place(graph_.points.size(), kNone);
  std::vector<Index> walk;
  walk.reserve(boundary_size);
  for (Index side : boundary) {
    while (walked[side / 2] == 0) {
      walked[side / 2] = 1;
      place[origin(side)] = static_cast<Index>(walk.size());
      walk.push_back(origin(side));
      for (side = next_[side]; is_inside(side ^ 1);) side = next_[side ^ 1];
      const Index start = place[origin(side)];
      if (start == kNone) continue;
      add_ring(std::span(walk).subspan(start));
      for (; walk.size() > start; walk.pop_back()) place[walk.back()] = kNone;
    }
  }
  return result;
}

}  // namespace snug
