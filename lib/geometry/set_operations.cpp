#include "geometry/set_operations.h"

#include <numeric>
#include <utility>

#include "geometry/arrangement/faces.h"
#include "geometry/arrangement/nearest_pair.h"

namespace snug {
namespace {

template <class Rule>
Region filled(const Graph& graph, Winding far_away, Rule rule, bool keep_collinear = false) {
  const Faces faces(graph);
  std::vector<char> inside(faces.count());
  std::ranges::transform(faces.windings(far_away), inside.begin(), rule);
  return faces.region(inside, keep_collinear);
}

bool is_filled(int winding, Fill fill) {
  return fill == Fill::positive ? winding > 0 : fill == Fill::nonzero ? winding != 0 : winding % 2 != 0;
}

bool is_inside(bool a, SetOperation operation, bool b) {
  if (operation == SetOperation::intersection) return a && b;
  if (operation == SetOperation::join) return a || b;
  return operation == SetOperation::difference ? a && !b : a != b;
}

void add_path(Graph& graph, const std::vector<Point>& points, bool closed) {
  std::vector<Index>& path = graph.paths.emplace_back(points.size());
  std::iota(path.begin(), path.end(), graph.add_chain(points, closed, {}));
  if (closed && !path.empty()) path.push_back(path.front());
}

std::vector<Point> points_of(const Graph& graph, const std::vector<Index>& path) {
  std::vector<Point> points;
  for (const Index vertex : path) {
    if (points.empty() || points.back() != graph.points[vertex]) points.push_back(graph.points[vertex]);
  }
  return points;
}

Region combined(const Region& a, SetOperation operation, const Region& b) {
  Rounding rounding;
  return combined(a, operation, b, rounding);
}

}  // namespace

Region rounded(const Region& rings, Fill fill, Rounding& rounding) {
  Graph graph;
  graph.add_region(rings, {1, 0});
  round_nearest_pairs(graph, rounding);
  return filled(graph, {rings.outside, 0}, [&](Winding winding) { return is_filled(winding.first, fill); });
}

std::vector<Linework> rounded_together(const std::vector<Linework>& lineworks, Rounding& rounding) {
  Graph graph;
  graph.open = true;
  for (const Linework& linework : lineworks) {
    for (const Ring& ring : linework.region.rings) add_path(graph, ring, true);
    for (const std::vector<Point>& line : linework.lines) add_path(graph, line, false);
  }
  round_nearest_pairs(graph, rounding);
  std::vector<Linework> result;
  auto path = graph.paths.begin();
  for (const Linework& linework : lineworks) {
    Graph own;
    for (size_t i = 0; i < linework.region.rings.size(); ++i) own.add_chain(points_of(graph, *path++), true, {1, 0});
    own.merge_equal_points();
    own.merge_equal_edges();
    const auto is_odd = [](Winding winding) { return is_filled(winding.first, Fill::even_odd); };
    result.push_back({filled(own, {linework.region.outside, 0}, is_odd, true)});
    for (size_t i = 0; i < linework.lines.size(); ++i) result.back().lines.push_back(points_of(graph, *path++));
  }
  return result;
}

Region combined(const Region& a, SetOperation operation, const Region& b, Rounding& rounding) {
  Graph graph;
  const size_t size = vertex_count(a) + vertex_count(b);
  graph.points.reserve(size + size / 2);
  graph.edges.reserve(2 * size);
  graph.add_region(a, {1, 0});
  graph.add_region(b, {0, 1});
  round_nearest_pairs(graph, rounding);
  return filled(graph, {a.outside, b.outside},
                [&](Winding winding) { return is_inside(winding.first > 0, operation, winding.second > 0); });
}

void Combination::add(Region region) {
  const bool subtracted = operation_ == SetOperation::difference && count_ > 0;
  stack_.push_back(subtracted ? complement(std::move(region)) : std::move(region));
  for (size_t carry = ++count_; carry % 2 == 0; carry /= 2) combine_last_two();
}

Region Combination::take() {
  while (stack_.size() > 1) combine_last_two();
  Region result = stack_.empty() ? Region{} : std::move(stack_.back());
  stack_.clear();
  return std::exchange(count_, 0) == 1 ? rounded(result, Fill::positive, rounding_) : result;
}

void Combination::combine_last_two() {
  const Region last = std::move(stack_.back());
  stack_.pop_back();
  const SetOperation step = operation_ == SetOperation::difference ? SetOperation::intersection : operation_;
  stack_.back() = combined(stack_.back(), step, last, rounding_);
}

Region rounded(const Region& rings, Fill fill) {
  Rounding rounding;
  return rounded(rings, fill, rounding);
}

Region intersection(const Region& a, const Region& b) { return combined(a, SetOperation::intersection, b); }
Region united(const Region& a, const Region& b) { return combined(a, SetOperation::join, b); }
Region difference(const Region& a, const Region& b) { return combined(a, SetOperation::difference, b); }
Region symmetric_difference(const Region& a, const Region& b) {
  return combined(a, SetOperation::symmetric_difference, b);
}

}  // namespace snug
