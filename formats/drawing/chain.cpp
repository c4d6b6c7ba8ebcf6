#include "formats/drawing/chain.h"

#include <numeric>

#include "formats/drawing/network.h"

namespace snug::drawing {
namespace {

constexpr size_t kNoSide = std::numeric_limits<size_t>::max();

// A side is a link with a direction: 2i leaves the front of link i, and 2i + 1 its back.
size_t start_of(const Network& network, size_t side) { return network.links[side / 2].nodes[side % 2]; }

Trace trace_along(const Network& network, const std::vector<size_t>& sides) {
  Trace result;
  for (const size_t side : sides) {
    const Trace& forward = network.links[side / 2].trace;
    if (side % 2 == 0) {
      result.append(forward);
    } else {
      Trace backward = forward;
      backward.reverse();
      result.append(backward);
    }
  }
  return result;
}

// The links from `first` on, in the file's order, for as long as each continues the last and the run is not closed.
std::vector<size_t> run_from(const Network& network, size_t first) {
  const std::vector<Link>& links = network.links;
  const bool runs_on =
      first + 1 == links.size() || std::ranges::count(links[first + 1].nodes, links[first].nodes[1]) > 0;
  std::vector<size_t> sides = {2 * first + (runs_on ? 0 : 1)};
  for (size_t link = first + 1; link < links.size(); ++link) {
    const size_t node = start_of(network, sides.back() ^ 1);
    if (node == start_of(network, sides.front()) || std::ranges::count(links[link].nodes, node) == 0) break;
    sides.push_back(2 * link + (links[link].nodes[0] == node ? 0 : 1));
  }
  return sides;
}

// Parts that are stacked, each drawn as loose lines, meet at nodes too. Only the file's order keeps them apart.
void take_closed_runs(Network& network, std::vector<Trace>& loops) {
  const std::vector<size_t> degree = network.degrees();
  if (std::ranges::none_of(degree, [](size_t count) { return count > 2; })) return;
  const std::vector<size_t> component = network.components();
  std::vector<bool> qualifies(degree.size());
  for (size_t node = 0; node < degree.size(); ++node) {
    if (degree[node] > 2) qualifies[component[node]] = true;
  }
  std::vector<std::vector<size_t>> runs;
  for (size_t first = 0; first < network.links.size(); first += runs.back().size()) {
    const std::vector<size_t>& run = runs.emplace_back(run_from(network, first));
    const size_t start = start_of(network, run.front());
    const bool is_closed = start == start_of(network, run.back() ^ 1);
    const bool only_doubles = std::ranges::all_of(run, [&](size_t side) { return network.links[side / 2].doubled; });
    if (!is_closed && !only_doubles) qualifies[component[start]] = false;
  }
  for (const std::vector<size_t>& run : runs) {
    const size_t start = start_of(network, run.front());
    if (!qualifies[component[start]]) continue;
    if (start == start_of(network, run.back() ^ 1)) loops.push_back(trace_along(network, run));
    for (const size_t side : run) network.links[side / 2].used = true;
  }
}

// For each live side, the next around the cell on its left.
std::vector<size_t> next_sides(const Network& network) {
  const std::vector<size_t> degree = network.degrees();
  // The sides that leave each node, with their directions where it matters.
  std::vector<size_t> ends(degree.size());
  std::exclusive_scan(degree.begin(), degree.end(), ends.begin(), size_t{0});
  std::vector<std::pair<double, size_t>> leaving(2 * network.links.size());
  for (size_t side = 0; side < leaving.size(); ++side) {
    const Link& link = network.links[side / 2];
    if (!link.is_live()) continue;
    const size_t node = start_of(network, side);
    const auto toward = [&] { return link.trace.corners[side % 2 == 0 ? 1 : link.trace.edge_count() - 1].at; };
    leaving[ends[node]++] = {degree[node] > 2 ? angle_of(toward() - network.nodes[node]) : 0, side};
  }
  std::vector<size_t> next(leaving.size(), kNoSide);
  for (size_t node = 0; node < degree.size(); ++node) {
    const std::span around = std::span(leaving).subspan(ends[node] - degree[node], degree[node]);
    if (around.size() > 2) std::ranges::sort(around);
    for (size_t i = 0; i < around.size(); ++i) next[around[(i + 1) % around.size()].second ^ 1] = around[i].second;
  }
  return next;
}

template <class Visit>
void for_each_cell(const Network& network, Visit&& visit) {
  std::vector<size_t> next = next_sides(network);
  std::vector<size_t> sides;
  for (size_t first = 0; first < next.size(); ++first) {
    sides.clear();
    for (size_t side = first; next[side] != kNoSide; side = std::exchange(next[side], kNoSide)) sides.push_back(side);
    if (!sides.empty()) visit(sides);
  }
}

// The links with a cell on either side.
std::vector<size_t> shared_links(const Network& network, double join) {
  std::vector<int> cells(network.links.size());
  if (std::ranges::none_of(network.degrees(), [](size_t count) { return count > 2; })) return {};
  for_each_cell(network, [&](const std::vector<size_t>& sides) {
    const Trace loop = trace_along(network, sides);
    if (loop.area() <= loop.length() * join / 2) return;
    for (const size_t side : sides) ++cells[side / 2];
  });
  std::vector<size_t> shared;
  for (size_t i = 0; i < cells.size(); ++i) {
    if (cells[i] == 2) shared.push_back(i);
  }
  return shared;
}

void take_cells(Network& network, Nearness nearness, std::vector<Trace>& loops, std::optional<Point>& parted) {
  const double join = nearness.join;
  // A link with one cell on both sides encloses nothing.
  std::vector<size_t> cell_of(2 * network.links.size());
  for_each_cell(network, [&](const std::vector<size_t>& sides) {
    for (const size_t side : sides) cell_of[side] = sides.front();
  });
  std::vector<bool> is_bridge(network.links.size());
  for (size_t i = 0; i < is_bridge.size(); ++i) {
    is_bridge[i] = network.links[i].is_live() && cell_of[2 * i] == cell_of[2 * i + 1];
    if (is_bridge[i]) network.links[i].used = true;
  }
  for (const size_t link : shared_links(network, join)) {
    if (nearness.keep_whole) network.links[link].used = is_bridge[link] = true;
    if (!nearness.keep_whole && !parted) parted = network.links[link].trace.bounds().centre();
  }
  for_each_cell(network, [&](const std::vector<size_t>& sides) {
    Trace loop = trace_along(network, sides);
    // Two copies of a line that nearly agree leave a sliver between them.
    const bool was_joined =
        std::ranges::any_of(sides, [&](size_t side) { return network.was_loose(start_of(network, side)); });
    if (loop.area() > (was_joined ? loop.length() * join / 2 : 0)) loops.push_back(std::move(loop));
  });
  for (size_t i = 0; i < is_bridge.size(); ++i) network.links[i].used = !is_bridge[i];
}

std::vector<Trace> strands_of(Network& network) {
  const std::vector<size_t> degree = network.degrees();
  const std::vector<size_t> next = next_sides(network);
  const auto goes_on = [&](size_t side) {
    return degree[start_of(network, side ^ 1)] == 2 &&
           network.links[side / 2].trace.pen == network.links[next[side] / 2].trace.pen;
  };
  std::vector<Trace> strands;
  for (size_t first = 0; first < next.size(); ++first) {
    if (!network.links[first / 2].is_live() || goes_on(first ^ 1)) continue;
    std::vector<size_t> sides = {first};
    while (goes_on(sides.back())) sides.push_back(next[sides.back()]);
    strands.push_back(trace_along(network, sides));
    for (const size_t side : sides) network.links[side / 2].used = true;
  }
  return strands;
}

}  // namespace

std::vector<Trace> chain(std::vector<Trace> traces, Nearness nearness, Effort& effort, std::vector<Trace>& loops,
                         std::optional<Point>& parted) {
  Network network(std::move(traces), nearness, effort);
  take_closed_runs(network, loops);
  network.split_at_touches();
  take_cells(network, nearness, loops, parted);
  return strands_of(network);
}

}  // namespace snug::drawing
