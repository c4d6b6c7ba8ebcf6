#include "search/layout/depth_table.h"
#include "search/knob.h"

namespace snug {
namespace {

constexpr int kFewestCells = 10;
constexpr int kMostCells = 40;
constexpr size_t kMostEdges = 12;
const double kMore = knob("MORE", 1);
constexpr float kFar = 1e15F;
static_assert(kMostCells * kMostCells * (kMostEdges / 4) < 65535, "a cell must be able to name its batch");

}  // namespace

void DepthTable::Edges::set(size_t lane, const Edges& from, size_t from_lane) {
  for (const auto field : {&Edges::x, &Edges::y, &Edges::along_x, &Edges::along_y, &Edges::span}) {
    (this->*field)[lane] = (from.*field)[from_lane];
  }
}

DepthTable::DepthTable(const Region& region) : cells_(1), batches_(1) {
  batches_[0].least_inward = kFar;
  std::vector<Edges> all;
  size_t count = 0;
  for_each_edge(region, [&](Point a, Point b) {
    const auto four = [](double number) { return static_cast<float>(number) - Four{}; };
    const Point along = unit(b - a);
    if (count % 4 == 0) all.emplace_back();
    all.back().set(count++ % 4, {four(a.x), four(a.y), four(along.x), four(along.y), four(distance(a, b))}, 0);
  });
  if (count == 0) return;

  side_ = std::clamp(static_cast<int>(5 * std::sqrt(count)), kFewestCells, kMostCells);
  const Box box = bounds(region);
  const Point cell = (1.0 / side_) * (box.high - box.low);
  low_x_ = static_cast<float>(box.low.x);
  low_y_ = static_cast<float>(box.low.y);
  per_width_ = static_cast<float>(1 / cell.x);
  per_height_ = static_cast<float>(1 / cell.y);
  cells_.clear();
  std::map<Choice, std::uint32_t> made;
  for (int row = 0; row < side_; ++row) {
    for (int column = 0; column < side_; ++column) {
      const Point centre = box.low + Point{(column + 0.5) * cell.x, (row + 0.5) * cell.y};
      cells_.push_back(static_cast<std::uint16_t>(batch_for(all, count, centre, length(cell) / 2, made)));
    }
  }
  batches_.shrink_to_fit();
  effort_ = 20 + static_cast<double>(count) * (1 + 0.0015 * side_ * side_) + 0.12 * side_ * side_;
}

// Cells with the same choice of edges share their batches, which keeps the table in the cache.
std::uint32_t DepthTable::batch_for(const std::vector<Edges>& all, size_t count, Point centre, double radius,
                                    std::map<Choice, std::uint32_t>& made) {
  struct Near {
    float squared;
    float inward;
    std::uint32_t edge;
  };
  Near near[kMostEdges + 1] = {};
  size_t kept = 0;
  for (std::uint32_t first = 0; first < count; first += 4) {
    const Nearness four = all[first / 4].nearness(static_cast<float>(centre.x), static_cast<float>(centre.y));
    for (std::uint32_t lane = 0; lane < 4 && first + lane < count; ++lane) {
      size_t at = kept;
      for (; at > 0 && four.squared[lane] < near[at - 1].squared; --at) near[at] = near[at - 1];
      near[at] = {four.squared[lane], four.inward[lane], first + lane};
      kept = std::min(kept + 1, kMostEdges);
    }
  }
  const double nearest = std::sqrt(near[0].squared);
  const bool clear = nearest > radius;
  if (clear && near[0].inward <= 0) return 0;
  if (clear) kept = std::min<size_t>(kept, 4);
  while (kept > 4 && std::sqrt(near[kept - 1].squared) > nearest + kMore * radius) --kept;

  Choice choice;
  for (size_t i = 0; i < kept; ++i) choice.push_back(near[i].edge);
  std::ranges::sort(choice);
  choice.push_back(clear ? 1 : 0);
  const auto [entry, is_new] = made.try_emplace(choice, static_cast<std::uint32_t>(batches_.size()));
  for (size_t slot = 0; is_new && slot < (kept + 3) / 4 * 4; ++slot) {
    if (slot % 4 == 0) {
      batches_.emplace_back().least_inward = clear ? -kFar : 0;
      batches_.back().more_follow = slot + 4 < kept;
    }
    const std::uint32_t edge = choice[std::min(slot, kept - 1)];
    batches_.back().set(slot % 4, all[edge / 4], edge % 4);
  }
  return entry->second;
}

}  // namespace snug
