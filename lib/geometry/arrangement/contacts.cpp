#include "geometry/arrangement/contacts.h"

#include <array>
#include <memory>
#include <numeric>

namespace snug {
namespace {

// What the boxes may spend for each edge, and for each crossing found, before the sweep is cheaper.
constexpr std::int64_t kBoxTestsPerEdge = 1200;
constexpr std::int64_t kBoxTestsPerCrossing = 300;
constexpr std::int64_t kBoxTestsPerEdgeTest = 8;
constexpr std::int64_t kBoxTestsPerNearPair = 50;

void note_vertices(const Graph& graph, Index a, Index b, Contacts& contacts) {
  contacts.near.push_back({distance(graph.points[a], graph.points[b]), std::min(a, b), std::max(a, b), false});
}

// By the paper's 45 degree rule, a vertex that would bend the edge too much is paired with the edge's end instead.
void note_if_near(const Graph& graph, Index vertex, Index index, double reach, Contacts& contacts) {
  const Edge& edge = graph.edges[index];
  if (vertex == edge.from || vertex == edge.to) return;
  const Point a = graph.points[edge.from], b = graph.points[edge.to], c = graph.points[vertex];
  const Point along = b - a;
  const double height = std::abs(cross(along, c - a));
  const double past_a = dot(along, c - a);
  const double before_b = dot(along, b - c);
  const bool beside = past_a > 0 && before_b > 0;
  const Index end = past_a < before_b ? edge.from : edge.to;
  const double away = beside ? height / length(along) : distance(c, graph.points[end]);
  if (away >= reach) return;
  if (std::min(past_a, before_b) > height) {
    contacts.near.push_back({away, vertex, index, true});
  } else {
    note_vertices(graph, vertex, end, contacts);
  }
}

// An edge in the order of the scan.
struct Stick {
  Point from;
  Point to;
  double tolerance;  // What a cross product with the edge is at the distance `reach` from its line.
  Index edge;
  Index scan_end;  // Later sticks start too far to the right to meet this one.
};

// The heights that a stick spans, as whole numbers.
struct Span {
  std::int32_t low;
  std::int32_t high;
};

class BoxScan {
 public:
  // Sorts the edges into columns by their left ends.
  BoxScan(const Graph& graph, Box box, double reach, Contacts& contacts)
      : graph_(graph),
        reach_(reach),
        contacts_(contacts),
        count_(static_cast<Index>(graph.edges.size())),
        sticks_(std::make_unique_for_overwrite<Stick[]>(count_)),
        spans_(count_) {
    box = box.grown(4 * reach);
    const double per_x = 2 * count_ / box.width();
    const double per_y = 0x1p30 / box.height();
    const auto column = [&](double x) { return static_cast<Index>((x - box.low.x) * per_x); };
    const auto row = [&](double y) { return static_cast<std::int32_t>((y - box.low.y) * per_y); };
    std::vector<Index> starts(2 * size_t{count_} + 3);
    for (const Edge& edge : graph.edges) {
      ++starts[column(std::min(graph.points[edge.from].x, graph.points[edge.to].x)) + 1];
    }
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    std::vector<Index> places = starts;
    for (Index index = 0; index < count_; ++index) {
      const auto [a, b] = graph.segment(graph.edges[index]);
      const Index place = places[column(std::min(a.x, b.x))]++;
      const double size = distance(a, b);
      if (size < reach) note_vertices(graph, graph.edges[index].from, graph.edges[index].to, contacts);
      sticks_[place] = {a, b, reach * size, index, starts[column(std::max(a.x, b.x) + reach) + 1]};
      spans_[place] = {row(std::min(a.y, b.y)), row(std::max(a.y, b.y) + reach)};
    }
  }

  bool run() {
    std::int64_t budget = kBoxTestsPerEdge * count_;
    std::vector<Index> candidates(count_);
    for (Index first = 0; first < count_; ++first) {
      const Stick& stick = sticks_[first];
      const Span span = spans_[first];
      Index found = 0;
      for (Index second = first + 1; second < stick.scan_end; ++second) {
        candidates[found] = second;
        found += static_cast<Index>((span.high - spans_[second].low) | (spans_[second].high - span.low)) >> 31 ^ 1;
      }
      const size_t near_before = contacts_.near.size();
      const Index crossed = test_candidates(stick, {candidates.data(), found});
      for (Index i = 0; i < crossed; ++i) contacts_.crossings.push_back({stick.edge, candidates[i]});
      budget += kBoxTestsPerCrossing * crossed - kBoxTestsPerEdgeTest * found - (stick.scan_end - first) -
                kBoxTestsPerNearPair * static_cast<std::int64_t>(contacts_.near.size() - near_before);
      if (budget < 0) return false;
      if (contacts_.crossings.size() > kEdgeLimit / 2) check_edge_limit(kInfinity);
    }
    return true;
  }

 private:
  // Leaves the edges that cross `stick` at the front of `candidates`, and returns their number. Beyond the tolerance,
  // which is ten times their rounding error, the signs of the cross products are certain.
  Index test_candidates(const Stick& stick, std::span<Index> candidates) {
    const Point u = stick.to - stick.from;
    const Edge& edge = graph_.edges[stick.edge];
    Index crossed = 0;
    for (const Index candidate : candidates) {
      const Stick& other = sticks_[candidate];
      const Point v = other.to - other.from;
      const double c = cross(u, other.from - stick.from), d = cross(u, other.to - stick.from);
      const double a = cross(v, stick.from - other.from), b = cross(v, stick.to - other.from);
      const Edge& other_edge = graph_.edges[other.edge];
      const auto is_doubtful = [](double side, double tolerance, Index vertex, const Edge& of) {
        return unsigned{std::abs(side) <= tolerance} & unsigned{vertex != of.from} & unsigned{vertex != of.to};
      };
      const unsigned doubts = is_doubtful(a, other.tolerance, edge.from, other_edge) |
                              is_doubtful(b, other.tolerance, edge.to, other_edge) << 1U |
                              is_doubtful(c, stick.tolerance, other_edge.from, edge) << 2U |
                              is_doubtful(d, stick.tolerance, other_edge.to, edge) << 3U;
      const bool crosses = doubts == 0 ? std::max(a * b, c * d) < 0 : test_closely(stick, other, doubts);
      candidates[crossed] = other.edge;
      crossed += Index{crosses};
    }
    return crossed;
  }

  // `doubts` has a bit for each of the four ends that lies near the other edge's line.
  bool test_closely(const Stick& first, const Stick& second, unsigned doubts) {
    const Edge& one = graph_.edges[first.edge];
    const Edge& other = graph_.edges[second.edge];
    const std::array ends{one.from, one.to, other.from, other.to};
    for (; doubts != 0; doubts &= doubts - 1) {
      const auto end = static_cast<size_t>(std::countr_zero(doubts));
      note_if_near(graph_, ends[end], end < 2 ? second.edge : first.edge, reach_, contacts_);
    }
    return contacts_.near.empty() && segments_cross(first.from, first.to, second.from, second.to);
  }

  const Graph& graph_;
  double reach_;
  Contacts& contacts_;
  Index count_;
  std::unique_ptr<Stick[]> sticks_;
  std::vector<Span> spans_;
};

// Two vertices in one cell of this grid are near. Each vertex looks at one more in its own cell and at the first in
// each cell around, so a crowd costs no more than its size, and without a crowd no pair is missed.
void find_near_vertices(const Graph& graph, double reach, Contacts& contacts) {
  struct Entry {
    std::int64_t column;
    std::int64_t row;
    Index vertex;
    auto operator<=>(const Entry&) const = default;
  };
  std::vector<bool> used(graph.points.size());
  for (const Edge& edge : graph.edges) used[edge.from] = used[edge.to] = true;
  const auto cell = [&](double value) { return static_cast<std::int64_t>(std::floor(value / (0.6 * reach))); };
  std::vector<Entry> entries;
  for (Index vertex = 0; vertex < used.size(); ++vertex) {
    if (used[vertex]) entries.push_back({cell(graph.points[vertex].x), cell(graph.points[vertex].y), vertex});
  }
  std::sort(entries.begin(), entries.end());
  std::array<size_t, 3> cursors{};
  for (size_t i = 0; i < entries.size(); ++i) {
    const Entry entry = entries[i];
    for (size_t step = 0; step < cursors.size(); ++step) {
      const std::int64_t column = entry.column + static_cast<std::int64_t>(step);
      size_t& cursor = cursors[step];
      cursor = std::max(cursor, i + 1);
      while (cursor < entries.size() && entries[cursor] < Entry{column, entry.row - 2, 0}) ++cursor;
      const size_t end = std::min(entries.size(), cursor + 5);
      for (size_t j = cursor; j < end && entries[j] < Entry{column, entry.row + 3, 0}; ++j) {
        if (distance(graph.points[entry.vertex], graph.points[entries[j].vertex]) >= reach) continue;
        note_vertices(graph, entry.vertex, entries[j].vertex, contacts);
      }
    }
  }
}

// A vertex near an edge, and not near its ends, lies over or under it if the edge is flat, and beside it if steep.
// So the second sweep has x and y exchanged.
void sweep_for_contacts(const Graph& graph, double reach, bool exchanged, Contacts& contacts) {
  std::vector<Segment> segments = graph.segments();
  if (exchanged) {
    for (Segment& segment : segments) segment = {{segment.from.y, segment.from.x}, {segment.to.y, segment.to.x}};
  }
  const auto at_stop = [&](const SweepStop& stop) {
    const auto ends_here = [&](Index edge) { return segments[edge].from == stop.at || segments[edge].to == stop.at; };
    const Index own = stop.arriving.empty() || !ends_here(stop.arriving[0])
                          ? *std::ranges::find_if(stop.leaving, ends_here)
                          : stop.arriving[0];
    const Index vertex = segments[own].from == stop.at ? graph.edges[own].from : graph.edges[own].to;
    for (const Index edge : stop.leaving) note_if_near(graph, vertex, edge, reach, contacts);
    for (const Index edge : {stop.below, stop.above}) {
      if (edge != kNone) note_if_near(graph, vertex, edge, reach, contacts);
    }
    check_edge_limit(static_cast<double>(contacts.near.size()));
    return true;
  };
  size_t crossings = 0;
  sweep(segments, at_stop, [&](Index a, Index b) {
    if (!exchanged) contacts.crossings.push_back({a, b});
    check_edge_limit(2 * static_cast<double>(++crossings));
    return true;
  });
}

}  // namespace

bool find_contacts_by_boxes(const Graph& graph, const Box& box, double reach, Contacts& contacts) {
  contacts.near.clear();
  contacts.crossings.clear();
  return BoxScan(graph, box, reach, contacts).run();
}

void find_contacts_by_sweep(const Graph& graph, double reach, Contacts& contacts) {
  contacts.near.clear();
  contacts.crossings.clear();
  // A vertex that is near an edge but beyond its ends in both sweeps is near one of those ends.
  find_near_vertices(graph, reach, contacts);
  if (!contacts.near.empty()) return;
  sweep_for_contacts(graph, reach, false, contacts);
  sweep_for_contacts(graph, reach, true, contacts);
}

}  // namespace snug
