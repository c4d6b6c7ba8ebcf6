#include "nest/gauge.h"
#include "nest/no_fit_tables.h"

namespace snug {
namespace {

// Each pair of stances needs a table of some kilobytes.
constexpr size_t kMostStances = 400;

class NoFitGauge final : public Gauge, TableGauge {
 public:
  explicit NoFitGauge(NoFitTables& tables) : tables_(tables), scale_(1 / tables.unit()) {}

  void set_slots(size_t count) override { standing_.resize(count); }
  void put_obstacle(size_t slot, size_t obstacle) override { standing_[slot] = {tables_.obstacle(obstacle), {}}; }

  Box aim(size_t part, double angle, bool flip) override {
    aimed_ = tables_.stance_of(part, angle, flip);
    spend(0.02);
    return tables_.stance(aimed_).box;
  }

  void put(size_t slot, Point at) override { standing_[slot] = {aimed_, at}; }

  // All at once, with no branch that depends on a depth, so that the lookups overlap in time.
  size_t depths(std::span<const std::uint32_t> others, Point at, float* found) override {
    double effort = 0.02 * static_cast<double>(others.size());
    for (const std::uint32_t other : others) {
      const auto [table, turn] = tables_.pair(aimed_, standing_[other].first, effort);
      const Point apart = scale_ * unrotated(at - standing_[other].second, turn);
      *found++ = table.depth(static_cast<float>(apart.x), static_cast<float>(apart.y));
    }
    spend(effort);
    return others.size();
  }

  TableGauge* tables() override { return this; }

  void slopes(std::span<const std::uint32_t> others, Point at, float, float* depths, Slope* found) override {
    double effort = 0.03 * static_cast<double>(others.size());
    for (const std::uint32_t other : others) {
      const auto [table, turn] = tables_.pair(aimed_, standing_[other].first, effort);
      const Point apart = scale_ * unrotated(at - standing_[other].second, turn);
      const Slope slope = table.slope(static_cast<float>(apart.x), static_cast<float>(apart.y));
      const Point growth = rotated({slope.x, slope.y}, turn);
      *depths++ = slope.depth;
      *found++ = {slope.depth, static_cast<float>(growth.x), static_cast<float>(growth.y)};
    }
    spend(effort);
  }

  double cell() const override { return tables_.stance(aimed_).cell; }

  void stamp(std::uint32_t other, float weight, CostMap& map) override {
    double effort = 0;
    map.add(tables_.stamp(aimed_, standing_[other].first, effort), standing_[other].second, weight);
    spend(effort);
  }

 private:
  NoFitTables& tables_;
  double scale_;
  std::vector<std::pair<size_t, Point>> standing_;
  size_t aimed_ = 0;
};

}  // namespace

size_t tabled_stances(const Scene& scene) {
  size_t stances = 0;
  for (const Part& part : scene.problem().parts) {
    if (!part.angles.is_listed()) return 0;
    stances += part.angles.ranges.size() * (part.may_flip ? 2 : 1);
  }
  return stances <= kMostStances ? stances : 0;
}

GaugeMaker no_fit_gauges(const RoughShapes& shapes) {
  const size_t stances = tabled_stances(shapes.scene());
  if (stances == 0 || stances + shapes.rooms() > kMostStances) return {};
  return [tables = std::make_shared<NoFitTables>(shapes)] { return std::make_unique<NoFitGauge>(*tables); };
}

}  // namespace snug
