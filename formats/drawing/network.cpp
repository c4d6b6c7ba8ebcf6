#include "formats/drawing/network.h"

#include <numeric>
#include <tuple>

namespace snug::drawing {
namespace {

std::vector<size_t> identity(size_t count) {
  std::vector<size_t> indices(count);
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

// For traces between the same two nodes.
bool run_together(const Link& a, const Link& b, double reach) {
  const bool is_loop = a.nodes[0] == a.nodes[1];
  const double area_a = is_loop ? std::abs(a.trace.area()) : a.trace.area();
  const double area_b = is_loop ? std::abs(b.trace.area()) : b.trace.area() * (a.nodes == b.nodes ? 1 : -1);
  const Box box_a = a.trace.bounds();
  const Box box_b = b.trace.bounds();
  return std::abs(area_a - area_b) <= reach * a.trace.length() && distance(box_a.low, box_b.low) <= 2 * reach &&
         distance(box_a.high, box_b.high) <= 2 * reach;
}

// Cuts off and returns what lies before the touch. `done` counts the edges that earlier cuts took.
Trace take_until(const Trace& whole, const Touch& touch, Point at, TraceCorner& start, size_t& done) {
  Trace front{{start}, whole.stroke, whole.pen};
  for (; done < touch.edge; ++done) front.corners.push_back(whole.corners[done + 1]);
  const Point from = front.back();
  // The longer half keeps the bend.
  const bool front_is_longer = distance(from, at) > distance(at, whole.corners[done + 1].at);
  start = {at, front_is_longer ? Bend{} : std::exchange(front.corners.back().bend, {}), front.corners.back().stroke};
  if (from != at || front.corners.size() == 1) front.corners.push_back({at});
  return front;
}

}  // namespace

Network::Network(std::vector<Trace> traces, Nearness nearness, Effort& effort) : nearness_(nearness), effort_(effort) {
  links.reserve(traces.size());
  for (Trace& trace : traces) links.push_back({std::move(trace)});
  join_equal_ends();
  was_loose_.resize(nodes.size());
  is_settled_.resize(nodes.size());
  find_doubles();
  // Ends that differ by rounding meet first, so that a run of very short lines is not torn apart.
  join_loose_ends(nearness.join / 1000);
  join_loose_ends(nearness.join);
  // Two copies of a line that end at one point hide that it is loose, until they are found to be doubled.
  join_loose_ends(nearness.join);
}

void Network::join_equal_ends() {
  std::vector<std::pair<Point, size_t>> ends;
  ends.reserve(2 * links.size());
  for (const Link& link : links) {
    ends.emplace_back(link.trace.front(), ends.size());
    ends.emplace_back(link.trace.back(), ends.size());
  }
  std::sort(ends.begin(), ends.end());
  for (const auto& [at, end] : ends) {
    if (nodes.empty() || nodes.back() != at) nodes.push_back(at);
    links[end / 2].nodes[end % 2] = nodes.size() - 1;
  }
}

void Network::join_loose_ends(double reach) {
  const std::vector<size_t> degree = degrees();
  std::vector<size_t> loose;
  std::vector<Box> boxes;
  for (size_t node = 0; node < nodes.size(); ++node) {
    if (degree[node] == 0 || degree[node] == 2) continue;
    was_loose_[node] = true;
    loose.push_back(node);
    boxes.push_back(box_around(nodes[node], 0));
  }
  if (loose.empty()) return;
  const BoxIndex index(boxes);
  std::vector<size_t> target = identity(nodes.size());
  for (const size_t node : loose) {
    if (target[node] != node) continue;
    index.each(box_around(nodes[node], reach), effort_, [&](size_t found) {
      const size_t other = loose[found];
      if (other > node && target[other] == other && distance(nodes[node], nodes[other]) <= reach) target[other] = node;
    });
  }
  move_nodes(target);
  find_doubles();
}

void Network::move_nodes(const std::vector<size_t>& target) {
  for (Link& link : links) {
    link.nodes = {target[link.nodes[0]], target[link.nodes[1]]};
    link.trace.corners.front().at = nodes[link.nodes[0]];
    link.trace.corners.back().at = nodes[link.nodes[1]];
    if (link.nodes[0] == link.nodes[1] && link.trace.bounds().diagonal() <= 2 * nearness_.join) link.used = true;
  }
}

void Network::find_doubles() {
  std::vector<std::tuple<size_t, size_t, size_t>> order;
  for (size_t i = 0; i < links.size(); ++i) {
    const auto [low, high] = std::minmax(links[i].nodes[0], links[i].nodes[1]);
    if (links[i].is_live()) order.emplace_back(low, high, i);
  }
  std::sort(order.begin(), order.end());
  std::vector<size_t> kept;
  std::pair<size_t, size_t> kept_between;
  for (const auto& [low, high, index] : order) {
    if (std::exchange(kept_between, {low, high}) != std::pair(low, high)) kept.clear();
    Link& link = links[index];
    link.doubled = std::ranges::any_of(kept, [&](size_t other) {
      effort_.spend(link.trace.corners.size() + links[other].trace.corners.size());
      return run_together(link, links[other], nearness_.on_line);
    });
    if (!link.doubled) kept.push_back(index);
  }
}

std::vector<size_t> Network::degrees() const {
  std::vector<size_t> degree(nodes.size());
  for (const Link& link : links) {
    for (const size_t node : link.nodes) degree[node] += link.is_live() ? 1 : 0;
  }
  return degree;
}

std::vector<size_t> Network::components() const {
  std::vector<size_t> parent = identity(nodes.size());
  const auto root = [&](size_t node) {
    while (parent[node] != node) node = parent[node] = parent[parent[node]];
    return node;
  };
  for (const Link& link : links) {
    if (link.is_live()) parent[root(link.nodes[1])] = root(link.nodes[0]);
  }
  for (size_t node = 0; node < nodes.size(); ++node) parent[node] = root(node);
  return parent;
}

void Network::split_at_touches() {
  const std::vector<size_t> degree = degrees();
  const std::vector<size_t> component = components();
  std::vector<bool> is_ragged(nodes.size());
  for (size_t node = 0; node < nodes.size(); ++node) {
    if (degree[node] != 0 && degree[node] != 2) is_ragged[component[node]] = true;
  }
  std::vector<size_t> cutters;
  std::vector<Box> boxes;
  for (size_t node = 0; node < nodes.size(); ++node) {
    if (degree[node] == 0 || !is_ragged[component[node]]) continue;
    cutters.push_back(node);
    boxes.push_back(box_around(nodes[node], nearness_.on_line));
  }
  if (cutters.empty()) return;

  const BoxIndex index(boxes);
  std::vector<size_t> target = identity(nodes.size());
  for (size_t i = 0, count = links.size(); i < count; ++i) {
    if (!links[i].is_live()) continue;
    const std::vector<Touch> touches = touches_on(links[i], index, cutters, target);
    if (touches.empty()) continue;
    const Link whole = std::move(links[i]);
    TraceCorner start = whole.trace.corners.front();
    size_t done = 0;
    size_t last_node = whole.nodes[0];
    for (const Touch& touch : touches) {
      links.push_back({take_until(whole.trace, touch, nodes[touch.node], start, done), {last_node, touch.node}});
      last_node = touch.node;
    }
    const Touch end{whole.nodes[1], whole.trace.edge_count() - 1, 0, 0};
    links[i] = {take_until(whole.trace, end, whole.trace.back(), start, done), {last_node, end.node}};
  }
  move_nodes(target);
  find_doubles();
}

// In their order along the link. A loose node that touches an end of the link is sent there through `target` instead.
std::vector<Touch> Network::touches_on(const Link& link, const BoxIndex& index, const std::vector<size_t>& cutters,
                                       std::vector<size_t>& target) {
  std::vector<Touch> touches;
  for (size_t edge = 0; edge < link.trace.edge_count(); ++edge) {
    const TraceCorner from = link.trace.corners[edge];
    const Point to = link.trace.corners[edge + 1].at;
    index.each(box_of(from.at, to), effort_, [&](size_t found) {
      const size_t node = cutters[found];
      const Point nearest = nearest_on_segment(nodes[node], from.at, to);
      const double away = distance(nearest, nodes[node]);
      if (away > (from.bend.is_straight() ? nearness_.join : nearness_.on_line)) return;
      for (const size_t end : link.nodes) {
        if (distance(nodes[node], nodes[end]) > nearness_.join) continue;
        if (was_loose_[node] && !is_settled_[node] && link.nodes[0] != node && link.nodes[1] != node &&
            target[end] == end) {
          target[node] = end;
          is_settled_[node] = is_settled_[end] = true;
        }
        return;
      }
      touches.push_back({node, edge, distance(from.at, nearest), away});
    });
  }
  std::ranges::sort(touches, {}, [](const Touch& touch) { return std::tie(touch.node, touch.away, touch.edge); });
  const auto same_node = [](const Touch& a, const Touch& b) { return a.node == b.node; };
  touches.erase(std::unique(touches.begin(), touches.end(), same_node), touches.end());
  std::ranges::sort(touches, {}, [](const Touch& touch) { return std::tie(touch.edge, touch.along, touch.node); });
  return touches;
}

}  // namespace snug::drawing
