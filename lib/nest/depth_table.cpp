#include "nest/depth_table.h"

namespace snug {
namespace {

constexpr int kFewestCells = 10;
constexpr int kMostCells = 40;
constexpr int kCellsAlongPatch = 4;
constexpr size_t kMostEdges = 65535;
constexpr double kShortestEdge = 1e-6;
// A cell this far outside still knows its nearest edges, so that a descent sees them coming.
constexpr double kMargin = 0.03;
constexpr std::int8_t kOutOfReach = 127;

}  // namespace

DepthTable::DepthTable(const Region& region) : cells_(1), batches_{{{}, kOutOfReach}} {
  for_each_edge(region, [&](Point a, Point b) {
    if (distance(a, b) < kShortestEdge || edges_.size() == kMostEdges) return;
    const auto half = [](double number) { return static_cast<float>(number / 2); };
    edges_.push_back(Four{half(a.x + b.x), half(a.y + b.y), half(b.x - a.x), half(b.y - a.y)});
  });
  if (edges_.empty()) {
    edges_.push_back(Four{0, 0, 1, 0});
    return;
  }
  side_ = std::clamp(static_cast<int>(5 * std::sqrt(edges_.size())), kFewestCells, kMostCells);
  const Box box = bounds(region);
  const Point cell = (1.0 / side_) * (box.high - box.low);
  low_x_ = static_cast<float>(box.low.x);
  low_y_ = static_cast<float>(box.low.y);
  per_width_ = static_cast<float>(1 / cell.x);
  per_height_ = static_cast<float>(1 / cell.y);
  cells_.assign(static_cast<size_t>(side_) * static_cast<size_t>(side_), 0);
  std::vector<Near> all(edges_.size()), in_patch, in_cell;
  for (size_t edge = 0; edge < all.size(); ++edge) all[edge].edge = static_cast<std::uint16_t>(edge);
  const auto at = [&](double column, double row) { return box.low + Point{column * cell.x, row * cell.y}; };
  const double radius = length(cell) / 2;
  std::map<Choice, std::uint16_t> made;
  // Few edges matter to a patch of cells, so its cells look at no others.
  for (int top = 0; top < side_; top += kCellsAlongPatch) {
    for (int left = 0; left < side_; left += kCellsAlongPatch) {
      const double half = kCellsAlongPatch / 2.0;
      if (!find_near(at(left + half, top + half), kCellsAlongPatch * radius, all, in_patch)) continue;
      for (int row = top; row < std::min(side_, top + kCellsAlongPatch); ++row) {
        for (int column = left; column < std::min(side_, left + kCellsAlongPatch); ++column) {
          if (find_near(at(column + 0.5, row + 0.5), radius, in_patch, in_cell))
            cells_[static_cast<unsigned>(row * side_ + column)] = batch_for(in_cell, radius, made);
        }
      }
    }
  }
}

double DepthTable::effort() const {
  return 20 + static_cast<double>(edges_.size()) * (1 + 0.0005 * side_ * side_) + 0.06 * side_ * side_;
}

// The edges that can be nearest to a point of the disc. False if it lies well outside the region.
bool DepthTable::find_near(Point centre, double radius, const std::vector<Near>& among, std::vector<Near>& near) const {
  near.resize(among.size());
  Near nearest{std::numeric_limits<float>::infinity()};
  for (size_t first = 0; first < among.size(); first += 4) {
    Indices indices;
    for (size_t lane = 0; lane < 4; ++lane) indices[lane] = among[std::min(first + lane, among.size() - 1)].edge;
    const Nearness four = nearness(indices, static_cast<float>(centre.x), static_cast<float>(centre.y));
    for (size_t lane = 0; lane < 4 && first + lane < among.size(); ++lane) {
      near[first + lane] = {four.squared[lane], four.inward[lane], indices[lane]};
      if (four.squared[lane] < nearest.squared) nearest = near[first + lane];
    }
  }
  const double distance = std::sqrt(nearest.squared);
  if (distance > radius + kMargin && nearest.inward <= 0) return false;
  const auto farthest = static_cast<float>((distance + 2 * radius) * (distance + 2 * radius));
  size_t kept = 0;
  for (const Near& each : near) {
    near[kept] = each;
    kept += each.squared <= farthest ? 1 : 0;
  }
  near.resize(kept);
  return kept > 0;
}

// Cells with the same choice of edges share their batches.
std::uint16_t DepthTable::batch_for(std::vector<Near>& near, double radius, std::map<Choice, std::uint16_t>& made) {
  static_assert(kMostEdgesPerCell / 4 * kMostCells * kMostCells < 65535, "a cell must be able to name its batch");
  std::ranges::sort(near, {}, &Near::squared);
  const double nearest = std::sqrt(near[0].squared);
  const bool clear = nearest > radius;
  const int side = !clear ? 0 : near[0].inward > 0 ? -1 : 1;
  size_t kept = std::min(near.size(), clear ? 4 : kMostEdgesPerCell);
  while (kept > 4 && std::sqrt(near[kept - 1].squared) > nearest + radius) --kept;

  Choice choice = {};
  for (size_t i = 0; i < kept; ++i) choice[i] = near[i].edge;
  std::sort(choice.begin(), choice.begin() + static_cast<std::ptrdiff_t>(kept));
  choice.back() = static_cast<std::uint16_t>(3 * static_cast<int>(kept) + side);
  const auto [entry, is_new] = made.try_emplace(choice, static_cast<std::uint16_t>(batches_.size()));
  for (size_t slot = 0; is_new && slot < (kept + 3) / 4 * 4; ++slot) {
    if (slot % 4 == 0) batches_.push_back({{}, static_cast<std::int8_t>(side * kOutOfReach), slot + 4 < kept});
    batches_.back().edges[slot % 4] = choice[std::min(slot, kept - 1)];
  }
  return entry->second;
}

}  // namespace snug
