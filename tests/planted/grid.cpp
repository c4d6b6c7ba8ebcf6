#include "planted/grid.h"

#include <map>
#include <utility>

#include "formats/document/values.h"

namespace snug {
namespace {

// In half cells.
using Node = std::pair<ptrdiff_t, ptrdiff_t>;

constexpr int kNobody = -1;
// A cell's corners, counter-clockwise. Side k runs from corner k to the next, and faces this neighbour.
constexpr Node kCorners[] = {{0, 0}, {2, 0}, {2, 2}, {0, 2}};
constexpr Node kNeighbours[] = {{0, -1}, {1, 0}, {0, 1}, {-1, 0}};

// Shifts are short binary fractions, so that middles and straight lines stay exact.
std::vector<double> lines(size_t cells, double warp, Random& random) {
  std::vector<double> at{0};
  for (size_t line = 1; line <= cells; ++line) {
    const double next = static_cast<double>(line) + warp * (static_cast<double>(random.below(3)) - 1);
    at.push_back((at.back() + next) / 2);
    at.push_back(next);
  }
  return at;
}

Point vector_of(Node from, Node to) {
  return {static_cast<double>(to.first - from.first), static_cast<double>(to.second - from.second)};
}

std::string ring_text(Ring ring, Random& random) {
  if (random.chance(0.5)) std::ranges::reverse(ring);
  std::ranges::rotate(ring, ring.begin() + static_cast<ptrdiff_t>(random.below(ring.size())));
  if (random.chance(0.5)) ring.push_back(ring[0]);
  std::string text;
  for (const Point point : ring) {
    for (int times = random.chance(0.05) ? 2 : 1; times > 0; --times)
      text += ", " + to_text(point.x) + " " + to_text(point.y);
  }
  return "(" + text.substr(2) + ")";
}

}  // namespace

Grid::Grid(size_t columns, size_t rows, double warp, Random& random)
    : columns_(columns),
      rows_(rows),
      xs_(lines(columns, warp, random)),
      ys_(lines(rows, warp, random)),
      owners_(4 * columns * rows) {}

int Grid::owner(ptrdiff_t column, ptrdiff_t row, size_t side) const {
  const auto x = static_cast<size_t>(column);
  const auto y = static_cast<size_t>(row);
  return x < columns_ && y < rows_ ? owners_[4 * (y * columns_ + x) + side] : kNobody;
}

void Grid::paint(int owner, Random& random) {
  const size_t x = random.below(columns_);
  const size_t y = random.below(rows_);
  const auto give = [&](size_t column, size_t row, size_t first_side, size_t sides) {
    for (size_t side = first_side; side < first_side + sides && column < columns_ && row < rows_; ++side)
      owners_[4 * (row * columns_ + column) + side % 4] = owner;
  };
  const size_t kind = random.below(8);
  if (kind == 0) return give(x, y, random.below(4), 2);
  if (kind == 1) {
    for (size_t quarter = 0; quarter < 4; ++quarter)
      give(x + (quarter == 1 || quarter == 2 ? 1 : 0), y + quarter / 2, quarter + 1, 2);
    return;
  }
  give(x, y, 0, 4);
  if (kind <= 4) give(x + 1, kind == 2 ? y + 1 : kind == 3 ? y - 1 : y, 0, 4);
  if (kind == 5) give(x, y + 1, 0, 4);
}

Region Grid::trace(int least_owner, int most_owner, Random& random) const {
  const auto owns = [&](ptrdiff_t x, ptrdiff_t y, size_t side) {
    return least_owner <= owner(x, y, side % 4) && owner(x, y, side % 4) <= most_owner;
  };
  std::multimap<Node, Node> edges;
  for (size_t index = 0; index < owners_.size(); ++index) {
    const size_t side = index % 4;
    const auto x = static_cast<ptrdiff_t>(index / 4 % columns_);
    const auto y = static_cast<ptrdiff_t>(index / 4 / columns_);
    if (!owns(x, y, side)) continue;
    const auto corner = [&](size_t k) { return Node{2 * x + kCorners[k % 4].first, 2 * y + kCorners[k % 4].second}; };
    const Node middle{2 * x + 1, 2 * y + 1};
    if (!owns(x + kNeighbours[side].first, y + kNeighbours[side].second, side + 2))
      edges.emplace(corner(side), corner(side + 1));
    if (!owns(x, y, side + 1)) edges.emplace(corner(side + 1), middle);
    if (!owns(x, y, side + 3)) edges.emplace(middle, corner(side));
  }

  // All rings take the same hand at one node, so that none crosses another.
  std::map<Node, double> hands;
  for (const auto& [from, to] : edges) hands[from] = random.chance(0.5) ? 1 : -1;
  const auto following = [&](Node from, Node at) {
    const auto [first, last] = edges.equal_range(at);
    const auto turn = [&](const auto& edge) {
      return hands[at] * angle_of(unrotated(vector_of(at, edge.second), vector_of(from, at)));
    };
    return std::ranges::max_element(first, last, {}, turn)->second;
  };
  const auto place = [&](Node node) {
    return Point{xs_[static_cast<size_t>(node.first)], ys_[static_cast<size_t>(node.second)]};
  };
  const double keeps_straight = random.chance(0.3) ? 0.5 : 0;
  std::map<std::pair<Node, Node>, bool> walked;
  Region region;
  for (const auto& start : edges) {
    Ring ring;
    for (std::pair<Node, Node> edge = start; !std::exchange(walked[edge], true);) {
      const Node next = following(edge.first, edge.second);
      const Point at = place(edge.second);
      if (cross(at - place(edge.first), place(next) - at) != 0 || random.chance(keeps_straight)) ring.push_back(at);
      edge = {edge.second, next};
    }
    if (!ring.empty()) region.rings.push_back(std::move(ring));
  }
  return region;
}

std::string sloppy_wkt(const Region& region, Random& random) {
  std::vector<std::string> polygons(region.rings.size());
  for (size_t i = 0; i < region.rings.size(); ++i) {
    if (area(region.rings[i]) > 0) polygons[i] = ring_text(region.rings[i], random);
  }
  for (const Ring& hole : region.rings) {
    if (area(hole) > 0) continue;
    const Point along = hole[1] - hole[0];
    const Point beside = hole[0] + 0.37 * along + 1e-4 * left_normal(along);
    const auto size = [&](const Ring& ring) {
      return area(ring) > 0 && contains({{ring}}, beside) ? area(ring) : kInfinity;
    };
    polygons[static_cast<size_t>(std::ranges::min_element(region.rings, {}, size) - region.rings.begin())] +=
        ", " + ring_text(hole, random);
  }
  std::string text;
  for (const std::string& polygon : polygons) text += polygon.empty() ? "" : ", (" + polygon + ")";
  return "MULTIPOLYGON (" + text.substr(2) + ")";
}

}  // namespace snug
