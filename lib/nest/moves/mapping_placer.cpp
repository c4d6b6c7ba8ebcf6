#include "nest/moves/echoes.h"
#include "nest/moves/placer.h"
#include "nest/moves/settler.h"

namespace snug {
namespace {

// A map costs as much as several short moves.
constexpr double kChanceOfMap = 0.65;
constexpr double kMostPointsOfMap = 8000;
constexpr int kPointsTaken = 2;
constexpr int kEchoes = 3;
// An echo is worth settling if it costs less than this many times the best.
constexpr double kEchoLeeway = 2;
// As shares of the part's size.
constexpr double kReach = 0.22;
constexpr double kApart = 0.25;

class MappingPlacer final : public Placer {
 public:
  MappingPlacer(Floor& floor, const Turns& turns, Random& random)
      : floor_(floor), turns_(turns), random_(random), echoes_(floor, turns), settler_(floor) {
    for (size_t part = 0; part < turns.parts(); ++part)
      sizes_.push_back(std::sqrt(area(floor.shapes().form(part, false).hull)));
  }

  void start() override { echoes_.start(); }

  Item best_place(size_t index, const float* weights) override {
    weights_ = weights;
    best_ = floor_.items()[index];
    cost_ = kInfinity;
    floor_.aim(index, best_);
    settle(best_);
    if (cost_ > 0 && random_.chance(kChanceOfMap)) look_on_map(index);
    for (int done = 0; done < kEchoes && cost_ > 0; ++done) try_echo(index);
    return best_;
  }

  double effort() const override { return mapping_ + echoes_.effort() + settler_.effort(); }

 private:
  // The floor is aimed at it.
  void settle(Item item) {
    const double cost = settler_.settle(item.pose.at, weights_, kReach * sizes_[item.part], cost_);
    if (cost < cost_) std::tie(best_, cost_) = std::tie(item, cost);
  }

  // All of the range, or a random piece of it.
  Box window() {
    // A part may be too large by the allowance, or by much.
    const Box range{
        floor_.range().low,
        {std::max(floor_.range().low.x, floor_.range().high.x), std::max(floor_.range().low.y, floor_.range().high.y)}};
    const double cell = floor_.map_cell();
    const double room = kMostPointsOfMap * cell * cell;
    const double height = std::min(range.height(), std::max(std::sqrt(room), room / (range.width() + cell)));
    const double width = std::min(range.width(), room / (height + cell));
    const auto start = [&](double low, double high, double length) {
      return std::max(low, std::min(random_.between(low, high) - length / 2, high - length));
    };
    const Point low{start(range.low.x, range.high.x, width), start(range.low.y, range.high.y, height)};
    return {low, low + Point{width, height}};
  }

  void look_on_map(size_t index) {
    Item item{best_.part, random_.below(floor_.bays()), turns_.draw(best_.part, random_)};
    floor_.aim(index, item);
    floor_.draw(window(), weights_, map_);
    for (int taken = 0; taken < kPointsTaken && cost_ > 0; ++taken) {
      const std::optional<Point> at = map_.take_cheapest(kApart * sizes_[item.part], random_);
      if (!at) break;
      item.pose.at = *at;
      settle(item);
    }
    mapping_ += map_.effort();
  }

  void try_echo(size_t index) {
    std::optional<Item> item = echoes_.draw(index, random_);
    if (!item) return;
    floor_.aim(index, *item);
    item->pose.at = floor_.within_walls(item->pose.at);
    if (floor_.cost(item->pose.at, weights_, kEchoLeeway * cost_) < kEchoLeeway * cost_) settle(*item);
  }

  Floor& floor_;
  const Turns& turns_;
  Random& random_;
  Echoes echoes_;
  Settler settler_;
  CostMap map_;
  double mapping_ = 0;
  std::vector<double> sizes_;  // For each part.
  const float* weights_ = nullptr;
  Item best_;
  double cost_ = kInfinity;
};

}  // namespace

std::unique_ptr<Placer> mapping_placer(Floor& floor, const Turns& turns, Random& random) {
  return std::make_unique<MappingPlacer>(floor, turns, random);
}

}  // namespace snug
