// Quick measures of how deep two rough shapes overlap, for the layout search. Whatever that search finds is compacted
// and checked on the true outlines, so nothing here has to be exact.
#pragma once

#include <functional>
#include <memory>
#include <span>

#include "nest/cost_map.h"
#include "nest/rough_shapes.h"
#include "nest/slope.h"

namespace snug {

// What a gauge can tell besides, if it has tables. All is about the aimed shape, as for `Gauge`.
class TableGauge {
 public:
  virtual ~TableGauge() = default;

  // The spacing of the maps that it can be stamped on.
  virtual double cell() const = 0;
  virtual void stamp(std::uint32_t other, float weight, CostMap& map) = 0;
};

// One shape is aimed, and tried at many places among the others, which stand still in numbered slots.
class Gauge {
 public:
  virtual ~Gauge() = default;

  virtual void set_slots(size_t count) = 0;
  virtual void put_obstacle(size_t slot, size_t obstacle) = 0;
  // Returns the shape's box when its pivot is at the origin.
  virtual Box aim(size_t part, double angle, bool flip) = 0;
  // The aimed shape now stands with its pivot there.
  virtual void put(size_t slot, Point at) = 0;
  // Of the aimed shape, were its pivot there, in parts' sizes. Measures the first few of the slots, at least one, and
  // says how many: the caller may not need the rest.
  virtual size_t depths(std::span<const std::uint32_t> others, Point at, float* found) = 0;
  // The depth in each, and the half-plane that best stands for it there. Those beyond `reach` may seem farther still.
  virtual void slopes(std::span<const std::uint32_t> others, Point at, float reach, float* depths, Slope* found) = 0;
  virtual TableGauge* tables() { return nullptr; }

  double effort() const { return effort_; }

 protected:
  void spend(double microseconds) { effort_ += microseconds; }

 private:
  double effort_ = 0;
};

// Makes a gauge for each thread. They may share what the maker holds, so it must outlive them.
using GaugeMaker = std::function<std::unique_ptr<Gauge>()>;

// For any angles: the overlaps of convex tiles, by separating edges.
GaugeMaker tile_gauges(const RoughShapes& shapes);
// Several times as fast: the depth within a no-fit polygon. Empty unless the parts have few enough listed angles.
GaugeMaker no_fit_gauges(const RoughShapes& shapes);
// The ways in which all parts can lie, if there can be tables for them. Otherwise zero.
size_t tabled_stances(const Scene& scene);

// What the threads of a layout search share.
struct Gear {
  // The tables of no-fit polygons take a while to make, which a short search would not repay.
  Gear(const Scene& scene, Roughness roughness, bool with_tables, std::vector<const Scene*> rooms = {})
      : shapes(scene, roughness, std::move(rooms)), make_gauge(with_tables ? no_fit_gauges(shapes) : nullptr) {
    if (!make_gauge) make_gauge = tile_gauges(shapes);
  }
  Gear(const Gear&) = delete;
  Gear& operator=(const Gear&) = delete;

  RoughShapes shapes;
  GaugeMaker make_gauge;
};

}  // namespace snug
