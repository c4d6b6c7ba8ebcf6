// Copies standing in one bay or several, some overlapping, and what it would cost to have one of them elsewhere.
#pragma once

#include "model/random.h"
#include "nest/box_grid.h"
#include "nest/gauge.h"

namespace snug {

// A copy of a part, in its bay's frame.
struct Item {
  size_t part = 0;
  size_t bay = 0;
  Pose pose = {};
};

class Floor {
 public:
  struct Clash {
    size_t other = 0;  // An item's index. The bays are numbered on after the items.
    double loss = 0;
  };

  Floor(const RoughShapes& shapes, std::unique_ptr<Gauge> gauge);

  // Brings each item within its walls.
  void load(std::vector<Bay> bays, const std::vector<Item>& items);
  const RoughShapes& shapes() const { return shapes_; }
  // The length in which depths are measured.
  double unit() const { return scene_.part_size(); }
  const std::vector<Item>& items() const { return items_; }
  size_t bays() const { return bays_.size(); }
  const Bay& bay(size_t index) const { return bays_[index]; }

  // Those whose boxes meet this item's.
  std::span<const std::uint32_t> beside(size_t index);

  // The rest is about the aimed item, with this bay, angle and flip.
  void aim(size_t index, const Item& as);
  void put(Point at);
  // Where its pivot may be, going by the bay's box.
  const Box& range() const { return range_; }
  // The nearest place within the walls, if there is one.
  Point within_walls(Point at) const;
  // Each loss times the weight of its other. It may stop adding at `enough`.
  double cost(Point at, const float* weights, double enough);
  void clashes(Point at, std::vector<Clash>& found);

  // The cost, and the slopes of the shapes that are within `reach`.
  double cost_and_slopes(Point at, const float* weights, double reach, std::vector<PricedSlope>& found);

  bool has_tables() const { return tables_ != nullptr; }
  // These two need tables.
  double map_cell() const { return tables_->cell(); }
  // The costs with the pivot in that window of the range.
  void draw(const Box& window, const float* weights, CostMap& map);

  // Visits the slope of each wall within `reach`, which is never above zero.
  template <class Visit>
  void each_wall(Point at, double reach, Visit&& visit) const {
    const auto look = [&](double depth, Point normal) {
      if (depth > -reach)
        visit(Slope{static_cast<float>(scale_ * std::min(0.0, depth)), static_cast<float>(normal.x),
                    static_cast<float>(normal.y)});
    };
    look(at.x - range_.high.x, {1, 0});
    look(at.y - range_.high.y, {0, 1});
    look(range_.low.x - at.x, {-1, 0});
    look(range_.low.y - at.y, {0, -1});
    for (const HalfPlane& wall : walls_) look(dot(wall.normal, at) - wall.offset, wall.normal);
  }

  double effort() const { return effort_ + 2.5e-4 * static_cast<double>(scanned_) + gauge_->effort(); }

 private:
  void stand(Point at);
  std::span<const std::uint32_t> neighbours(Point at, double reach = 0);
  std::uint32_t bay_slot() const { return static_cast<std::uint32_t>(items_.size() + aimed_.bay); }
  float wall_loss(Point at) const;
  float container_loss(Point at);
  double wall_depth(Point at) const;
  float loss(size_t other, float depth) const;

  const RoughShapes& shapes_;
  const Scene& scene_;
  std::unique_ptr<Gauge> gauge_;
  TableGauge* tables_;
  double scale_;
  std::vector<float> part_bulks_;

  std::vector<Bay> bays_;
  std::vector<BoxGrid> grids_;  // For each bay.
  std::vector<Item> items_;
  std::vector<Box> boxes_;
  std::vector<float> bulks_;  // For each item, then each bay.
  std::vector<std::uint32_t> others_;
  std::vector<float> depths_;
  std::vector<Slope> slopes_;

  std::uint32_t index_ = 0;
  Item aimed_;
  Box box_;
  Box range_;
  std::vector<HalfPlane> walls_;  // For the pivot.
  double effort_ = 0;
  size_t scanned_ = 0;
};

}  // namespace snug
