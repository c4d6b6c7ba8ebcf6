#include "geometry/arrangement/nearest_pair.h"

#include <numeric>

#include "geometry/arrangement/contacts.h"

namespace snug {
namespace {

// The paper's proof of convergence assumes exact distances. So after this many passes the reach doubles, which ends
// any cycle. The longer moves are in the account like all others.
constexpr int kPassesPerReach = 60;
// A large separation is approached in steps, so that the nearest pairs go first and few pairs are near at once.
constexpr double kReachStep = 4;

// A vertex to insert into an edge.
struct Cut {
  Index edge;
  Index vertex;
  double sine;  // Of the angle to the edge that crosses there.
};

class Rounder {
 public:
  Rounder(Graph& graph, const Box& box) : graph_(graph), box_(box) { graph.drift_unit = kEpsilon * rounding_size(box); }

  void settle(double reach) {
    reach_ = reach;
    for (int pass = 1; !graph_.edges.empty(); ++pass) {
      if (pass % kPassesPerReach == 0) reach_ *= 2;
      if (!find_contacts_by_boxes(graph_, box_, reach_, contacts_)) find_contacts_by_sweep(graph_, reach_, contacts_);
      if (!contacts_.near.empty()) {
        round_pairs();
      } else if (contacts_.crossings.empty() || split_crossings()) {
        return;
      } else {
        graph_.merge_equal_points();
      }
      graph_.merge_equal_edges();
    }
  }

  // Crossing points and midpoints are rounded too, by a few units, and so are the sums of drift.
  double moved() const { return (1.0001 * most_drift_ + 4) * graph_.drift_unit; }

 private:
  Index root(Index vertex) {
    while (merged_into_[vertex] != vertex) vertex = merged_into_[vertex] = merged_into_[merged_into_[vertex]];
    return vertex;
  }

  void round_pairs() {
    std::vector<NearPair>& near = contacts_.near;
    std::sort(near.begin(), near.end());
    near.erase(std::unique(near.begin(), near.end()), near.end());
    const std::vector<Point> before = graph_.points;
    merged_into_.resize(before.size());
    std::iota(merged_into_.begin(), merged_into_.end(), 0);
    shifts_.assign(before.size(), 0);
    cuts_.clear();
    for (const NearPair& pair : near) {
      if (pair.is_edge) {
        round_onto_edge(root(pair.vertex), pair.other);
      } else {
        round_vertices(root(pair.vertex), root(pair.other));
      }
    }
    charge_drift(before);
    for (Cut& cut : cuts_) cut.vertex = root(cut.vertex);
    insert_cuts();
    for (Edge& edge : graph_.edges) {
      edge.from = root(edge.from);
      edge.to = root(edge.to);
    }
    for (std::vector<Index>& path : graph_.paths) {
      for (Index& vertex : path) vertex = root(vertex);
    }
  }

  // A pair that earlier steps have drawn apart waits for the next pass, unless its contact must not be lost.
  void round_vertices(Index a, Index b) {
    if (a == b) return;
    const double shift = std::max(shifts_[a], shifts_[b]) + distance(graph_.points[a], graph_.points[b]) / 2;
    if (shift > 0.75 * reach_ && !graph_.open) return;
    graph_.points[a] = 0.5 * (graph_.points[a] + graph_.points[b]);
    shifts_[a] = shift;
    merged_into_[b] = a;
  }

  void round_onto_edge(Index vertex, Index index) {
    const Index from = root(graph_.edges[index].from), to = root(graph_.edges[index].to);
    if (vertex == from || vertex == to || from == to) return;
    const Point a = graph_.points[from], b = graph_.points[to];
    Point& c = graph_.points[vertex];
    if (a != b && orientation(a, b, c) != 0) {
      const Point normal = unit(left_normal(b - a));
      const double height = dot(normal, c - a);
      if (std::abs(height) > 1.25 * reach_ && !graph_.open) return;
      if (shifts_[vertex] == 0) box_.add(c = c - (height / 2) * normal);
      shifts_[vertex] = std::max(shifts_[vertex], std::abs(height) / 2);
    }
    cuts_.push_back({index, vertex, 1});
  }

  // An edge moves no farther than the farthest of its ends and of the vertices that it bends to.
  void charge_drift(const std::vector<Point>& before) {
    std::vector<double> moves(graph_.edges.size());
    const auto move_of = [&](Index vertex) { return distance(before[vertex], graph_.points[root(vertex)]); };
    for (const Cut& cut : cuts_) {
      const Edge& edge = graph_.edges[cut.edge];
      const Point point = graph_.points[root(cut.vertex)];
      const double away = distance(point, nearest_on_segment(point, before[edge.from], before[edge.to]));
      moves[cut.edge] = std::max(moves[cut.edge], away + graph_.drift_unit);
    }
    for (size_t index = 0; index < moves.size(); ++index) {
      Edge& edge = graph_.edges[index];
      const double move = std::max({moves[index], move_of(edge.from), move_of(edge.to)});
      edge.drift += static_cast<float>(move / graph_.drift_unit);
      most_drift_ = std::max(most_drift_, edge.drift);
    }
  }

  // As insert_cuts.
  bool split_crossings() {
    check_edge_limit(static_cast<double>(graph_.edges.size() + 2 * contacts_.crossings.size()));
    cuts_.clear();
    cuts_.reserve(2 * contacts_.crossings.size());
    graph_.points.reserve(graph_.points.size() + contacts_.crossings.size());
    for (const auto [first, second] : contacts_.crossings) {
      const auto [a, b] = graph_.segment(graph_.edges[first]);
      const auto [c, d] = graph_.segment(graph_.edges[second]);
      const Index vertex = graph_.add_point(crossing_point(a, b, c, d));
      const double sine = std::abs(cross(b - a, d - c)) / std::sqrt(dot(b - a, b - a) * dot(d - c, d - c));
      cuts_.push_back({first, vertex, sine});
      cuts_.push_back({second, vertex, sine});
    }
    if (insert_cuts()) return true;
    for (Edge& edge : graph_.edges) edge.drift += 3;
    most_drift_ += 3;
    return false;
  }

  struct Stop {
    double along;
    double sine;
    Index vertex;
  };

  // True if each stop is far from the edges that cross at the stops beside it, and so is each end. That proves the new
  // vertices separated: no old vertex was near an edge, so a third edge near a new vertex either crosses one of its two
  // edges, and is nearer still to the stop before, or joins their ends into a thin triangle.
  bool sort_along(const Segment& edge, std::span<Stop> stops) const {
    if (stops.size() > 1)
      std::sort(stops.begin(), stops.end(), [](const Stop& a, const Stop& b) { return a.along < b.along; });
    const double squared = dot(edge.to - edge.from, edge.to - edge.from);
    double least =
        std::min(stops.front().along * stops.front().sine, (squared - stops.back().along) * stops.back().sine);
    for (size_t i = 1; i < stops.size(); ++i) {
      least = std::min(least, (stops[i].along - stops[i - 1].along) * std::min(stops[i].sine, stops[i - 1].sine));
    }
    return least > 2 * reach_ * std::sqrt(squared);
  }

  // True if the result is separated for certain.
  bool insert_cuts() {
    const auto old_count = static_cast<Index>(graph_.edges.size());
    std::vector<Index> starts(old_count + 1);
    for (const Cut& cut : cuts_) ++starts[cut.edge];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    std::vector<Stop> stops(cuts_.size());
    for (const Cut& cut : cuts_) {
      const auto [a, b] = graph_.segment(graph_.edges[cut.edge]);
      stops[--starts[cut.edge]] = {dot(graph_.points[cut.vertex] - a, b - a), cut.sine, cut.vertex};
    }
    const std::vector<Edge> uncut = graph_.paths.empty() ? std::vector<Edge>{} : graph_.edges;
    graph_.edges.resize(old_count + cuts_.size());
    bool separated = true;
    for (Index index = 0; index < old_count; ++index) {
      const Index first = starts[index], end = starts[index + 1];
      if (first == end) continue;
      Edge edge = graph_.edges[index];
      separated &= sort_along(graph_.segment(edge), std::span(stops).subspan(first, end - first));
      for (Index i = end; i-- > first; edge.to = stops[i].vertex) {
        graph_.edges[old_count + i] = edge;
        graph_.edges[old_count + i].from = stops[i].vertex;
      }
      graph_.edges[index] = edge;
    }
    if (!graph_.paths.empty()) follow_cuts(uncut, starts);
    return separated;
  }

  // Edge e was cut at the starts of the new edges starts[e] to starts[e + 1] - 1, counted from the first new one.
  void follow_cuts(const std::vector<Edge>& uncut, const std::vector<Index>& starts) {
    IndexTable table(uncut.size());
    const auto slot = [&](Index a, Index b) -> Index& {
      return table.slot(key_of(a, b),
                        [&](Index edge) { return key_of(uncut[edge].from, uncut[edge].to) == key_of(a, b); });
    };
    for (Index edge = 0; edge < uncut.size(); ++edge) slot(uncut[edge].from, uncut[edge].to) = edge;
    for (std::vector<Index>& path : graph_.paths) {
      std::vector<Index> longer;
      for (const Index vertex : path) {
        if (!longer.empty() && longer.back() == vertex) continue;
        const Index edge = longer.empty() ? kNone : slot(longer.back(), vertex);
        if (edge != kNone) {
          const auto old_size = std::ssize(longer);
          for (Index i = starts[edge]; i < starts[edge + 1]; ++i) longer.push_back(graph_.edges[uncut.size() + i].from);
          if (uncut[edge].from == vertex) std::reverse(longer.begin() + old_size, longer.end());
        }
        longer.push_back(vertex);
      }
      path = std::move(longer);
    }
  }

  Graph& graph_;
  Box box_;
  double reach_ = 0;
  float most_drift_ = 0;
  Contacts contacts_;
  std::vector<Cut> cuts_;
  std::vector<Index> merged_into_;
  std::vector<double> shifts_;  // How far each vertex has moved in this pass.
};

double shortest_edge(const Graph& graph) {
  double shortest = kInfinity;
  for (const Edge& edge : graph.edges) {
    shortest = std::min(shortest, distance(graph.points[edge.from], graph.points[edge.to]));
  }
  return shortest;
}

}  // namespace

void round_nearest_pairs(Graph& graph, Rounding& rounding) {
  Box box;
  for (const Point point : graph.points) {
    if (!within_coordinate_limit(point)) check_coordinate_limit(point);
    box.add(point);
  }
  graph.merge_equal_points();
  graph.merge_equal_edges();
  // Half a least separation more covers the errors of measuring distances and of placing crossings.
  const double least = least_separation(box);
  const double reach = std::max(least, std::min(rounding.separation, 2 * box.diagonal())) + least / 2;
  Rounder rounder(graph, box);
  if (reach > kReachStep * kReachStep * least) {
    for (double step = std::max(2 * least, shortest_edge(graph)); (step *= kReachStep) < reach;) rounder.settle(step);
  }
  rounder.settle(reach);
  rounding.moved += rounder.moved();
}

}  // namespace snug
