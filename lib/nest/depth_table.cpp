#include "nest/depth_table.h"

namespace snug {
namespace {

constexpr int kFewestCells = 10;
constexpr int kMostCells = 40;
constexpr size_t kMostEdgesPerCell = 12;
constexpr size_t kMostEdges = 65535;
constexpr double kShortestEdge = 1e-6;
constexpr std::int8_t kOutOfReach = 127;
static_assert(kMostEdgesPerCell / 4 * kMostCells * kMostCells < 65535, "a cell must be able to name its batch");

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
  cells_.clear();
  std::map<Choice, std::uint16_t> made;
  for (int row = 0; row < side_; ++row) {
    for (int column = 0; column < side_; ++column) {
      cells_.push_back(
          batch_for(box.low + Point{(column + 0.5) * cell.x, (row + 0.5) * cell.y}, length(cell) / 2, made));
    }
  }
}

double DepthTable::effort() const {
  return 20 + static_cast<double>(edges_.size()) * (1 + 0.002 * side_ * side_) + 0.15 * side_ * side_;
}

// Cells with the same choice of edges share their batches.
std::uint16_t DepthTable::batch_for(Point centre, double radius, std::map<Choice, std::uint16_t>& made) {
  struct Near {
    float squared;
    float inward;
    std::uint16_t edge;
  };
  Near near[kMostEdgesPerCell + 1] = {};
  size_t kept = 0;
  for (size_t first = 0; first < edges_.size(); first += 4) {
    Indices indices;
    for (size_t lane = 0; lane < 4; ++lane)
      indices[lane] = static_cast<std::uint16_t>(std::min(first + lane, edges_.size() - 1));
    const Nearness four = nearness(indices, static_cast<float>(centre.x), static_cast<float>(centre.y));
    for (size_t lane = 0; lane < 4 && first + lane < edges_.size(); ++lane) {
      size_t at = kept;
      for (; at > 0 && four.squared[lane] < near[at - 1].squared; --at) near[at] = near[at - 1];
      near[at] = {four.squared[lane], four.inward[lane], indices[lane]};
      kept = std::min(kept + 1, kMostEdgesPerCell);
    }
  }
  const double nearest = std::sqrt(near[0].squared);
  const bool clear = nearest > radius;
  if (clear && near[0].inward <= 0) return 0;
  if (clear) kept = std::min<size_t>(kept, 4);
  while (kept > 4 && std::sqrt(near[kept - 1].squared) > nearest + radius) --kept;

  Choice choice;
  for (size_t i = 0; i < kept; ++i) choice.push_back(near[i].edge);
  std::ranges::sort(choice);
  choice.push_back(clear ? 1 : 0);
  const auto [entry, is_new] = made.try_emplace(choice, static_cast<std::uint16_t>(batches_.size()));
  for (size_t slot = 0; is_new && slot < (kept + 3) / 4 * 4; ++slot) {
    if (slot % 4 == 0) batches_.push_back({{}, static_cast<std::int8_t>(clear ? -kOutOfReach : 0), slot + 4 < kept});
    batches_.back().edges[slot % 4] = choice[std::min(slot, kept - 1)];
  }
  return entry->second;
}

}  // namespace snug
