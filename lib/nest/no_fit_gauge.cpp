#include <atomic>
#include <mutex>

#include "geometry/minkowski.h"
#include "nest/depth_table.h"
#include "nest/gauge.h"

namespace snug {
namespace {

// Each pair of stances needs a table of some kilobytes.
constexpr size_t kMostStances = 400;

// A part at one angle and flip.
struct Turned {
  const Form* form = nullptr;
  double angle = 0;
  bool flip = false;
  Box box;
  Point turn;  // Scaled from the scene's unit to that of the tables.
};

// A table is in the frame of the first of its two shapes, so it serves all pairs of stances at the same relative
// angle. Tables are made as they are needed, and shared by all threads.
class NoFitTables {
 public:
  explicit NoFitTables(const RoughShapes& shapes) : scene_(shapes.scene()) {
    for (size_t part = 0; part < scene_.problem().parts.size(); ++part) {
      first_of_part_.push_back(stances_.size());
      for (const AngleRange range : scene_.problem().parts[part].angles.merged().ranges) {
        add(shapes.form(part, false), range.low, false);
        if (scene_.problem().parts[part].may_flip) add(shapes.form(part, true), range.low, true);
      }
    }
    first_of_part_.push_back(stances_.size());
    for (size_t room = 0; room < shapes.rooms(); ++room) add(shapes.obstacle(room), 0, false);
    count_ = stances_.size();
    tables_ = std::vector<std::atomic<const DepthTable*>>(count_ * count_);
  }

  size_t obstacle(size_t room) const { return first_of_part_.back() + room; }
  const Turned& stance(size_t index) const { return stances_[index]; }

  size_t stance_of(size_t part, double angle, bool flip) const {
    size_t best = first_of_part_[part];
    double least = kInfinity;
    for (size_t stance = best; stance < first_of_part_[part + 1]; ++stance) {
      if (stances_[stance].flip == flip && stances_[stance].angle == angle) return stance;
    }
    for (size_t stance = best; stance < first_of_part_[part + 1]; ++stance) {
      const double apart = std::abs(std::remainder(stances_[stance].angle - angle, 360.0));
      if (stances_[stance].flip == flip && apart < least) std::tie(least, best) = std::pair(apart, stance);
    }
    return best;
  }

  const DepthTable* find(size_t first, size_t second) const {
    return tables_[first * count_ + second].load(std::memory_order_acquire);
  }

  // Returns the effort.
  double make(size_t first, size_t second) {
    const Turned& a = stances_[first];
    const Turned& b = stances_[second];
    const double angle = b.angle - a.angle - 360 * std::floor((b.angle - a.angle) / 360);
    std::unique_lock lock(mutex_);
    auto entry = made_.find({a.form, b.form, angle});
    double effort = 0;
    if (entry == made_.end()) {
      lock.unlock();
      const Region no_fit = minkowski_sum(a.form->outline, rotated(b.form->outline, angle + 180));
      DepthTable table(scaled(no_fit, 1 / scene_.part_size()));
      effort = table.effort();
      lock.lock();
      entry = made_.try_emplace({a.form, b.form, angle}, std::move(table)).first;
    }
    tables_[first * count_ + second] = &entry->second;
    return effort;
  }

 private:
  void add(const Form& form, double angle, bool flip) {
    stances_.push_back(
        {&form, angle, flip, bounds(rotated({{form.hull}}, angle)), (1 / scene_.part_size()) * direction(angle)});
  }

  const Scene& scene_;
  std::vector<Turned> stances_;
  size_t count_ = 0;
  std::vector<size_t> first_of_part_;
  std::vector<std::atomic<const DepthTable*>> tables_;
  std::mutex mutex_;
  std::map<std::tuple<const Form*, const Form*, double>, DepthTable> made_;
};

class NoFitGauge final : public Gauge {
 public:
  explicit NoFitGauge(NoFitTables& tables) : tables_(tables) {}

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
    constexpr double kSigns[] = {1, -1};
    for (const std::uint32_t other : others) {
      const auto& [stance, place] = standing_[other];
      const size_t first = std::max(stance, aimed_);
      const size_t second = stance + aimed_ - first;
      if (tables_.find(first, second) == nullptr) spend(tables_.make(first, second));
      const Point apart = kSigns[stance < aimed_ ? 1 : 0] * unrotated(at - place, tables_.stance(first).turn);
      *found++ = tables_.find(first, second)->depth(static_cast<float>(apart.x), static_cast<float>(apart.y));
    }
    spend(0.02 * static_cast<double>(others.size()));
    return others.size();
  }

 private:
  NoFitTables& tables_;
  std::vector<std::pair<size_t, Point>> standing_;
  size_t aimed_ = 0;
};

}  // namespace

GaugeMaker no_fit_gauges(const RoughShapes& shapes) {
  size_t stances = shapes.rooms();
  for (const Part& part : shapes.scene().problem().parts) {
    if (!part.angles.is_listed()) return {};
    stances += part.angles.ranges.size() * (part.may_flip ? 2 : 1);
  }
  if (stances > kMostStances) return {};
  return [tables = std::make_shared<NoFitTables>(shapes)] { return std::make_unique<NoFitGauge>(*tables); };
}

}  // namespace snug
