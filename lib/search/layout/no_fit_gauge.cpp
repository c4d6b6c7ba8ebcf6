#include <atomic>
#include <deque>
#include <mutex>

#include "geometry/minkowski.h"
#include "search/layout/depth_table.h"
#include "search/layout/gauge.h"

namespace snug {
namespace {

// Each pair of stances needs a table of some kilobytes.
constexpr size_t kMostStances = 200;

// A part at one angle and flip.
struct Turned {
  double angle = 0;
  bool flip = false;
  Region outline;
  Box box;
};

// The tables are made as they are needed, and shared by all threads.
class NoFitTables {
 public:
  explicit NoFitTables(const RoughShapes& shapes) : scene_(shapes.scene()) {
    for (size_t part = 0; part < scene_.problem().parts.size(); ++part) {
      first_of_part_.push_back(stances_.size());
      for (const AngleRange range : scene_.problem().parts[part].angles.merged().ranges) {
        add(range.low, false, shapes.form(part, false).outline);
        if (scene_.problem().parts[part].may_flip) add(range.low, true, shapes.form(part, true).outline);
      }
    }
    first_of_part_.push_back(stances_.size());
    if (scene_.obstacle()) add(0, false, shapes.obstacle().outline);
    tables_ = std::vector<std::atomic<const DepthTable*>>(stances_.size() * stances_.size());
  }

  const Scene& scene() const { return scene_; }
  size_t obstacle() const { return first_of_part_.back(); }
  const Box& box(size_t stance) const { return stances_[stance].box; }

  size_t stance_of(size_t copy, double angle, bool flip) const {
    const size_t part = scene_.part_of(copy);
    size_t best = first_of_part_[part];
    double least = kInfinity;
    for (size_t stance = best; stance < first_of_part_[part + 1]; ++stance) {
      if (stances_[stance].flip != flip) continue;
      if (stances_[stance].angle == angle) return stance;
      const double turns = (stances_[stance].angle - angle) / 360;
      const double apart = std::abs(turns - std::floor(turns + 0.5));
      if (apart < least) std::tie(least, best) = std::pair(apart, stance);
    }
    return best;
  }

  const DepthTable* find(size_t standing, size_t moving) const {
    return tables_[standing * stances_.size() + moving].load(std::memory_order_acquire);
  }

  const DepthTable* make(size_t standing, size_t moving) {
    const Region no_fit = minkowski_sum(stances_[standing].outline, scaled(stances_[moving].outline, -1));
    DepthTable table(scaled(no_fit, 1 / scene_.part_size()));
    const std::scoped_lock lock(mutex_);
    return tables_[standing * stances_.size() + moving] = &storage_.emplace_back(std::move(table));
  }

 private:
  void add(double angle, bool flip, const Region& outline) {
    Region turned = rotated(outline, angle);
    const Box box = bounds(turned);
    stances_.push_back({angle, flip, std::move(turned), box});
  }

  const Scene& scene_;
  std::vector<Turned> stances_;
  std::vector<size_t> first_of_part_;
  std::vector<std::atomic<const DepthTable*>> tables_;
  std::mutex mutex_;
  std::deque<DepthTable> storage_;
};

class NoFitGauge final : public Gauge {
 public:
  explicit NoFitGauge(NoFitTables& tables)
      : tables_(tables), standing_(tables.scene().copies() + 1, {tables.obstacle(), {}}) {}

  Box aim(size_t copy, double angle, bool flip) override {
    copy_ = copy;
    aimed_ = tables_.stance_of(copy, angle, flip);
    spend(0.025);
    return tables_.box(aimed_);
  }

  void put(Point at) override { standing_[copy_] = {aimed_, at}; }

  // All at once, with no branch that depends on a depth, so that the lookups overlap in time.
  size_t depths(std::span<const std::uint32_t> others, Point at, float* found) override {
    for (const std::uint32_t other : others) {
      const auto [stance, place] = standing_[other];
      // One table serves both orders of a pair, turned by half a turn.
      const size_t first = std::max(stance, aimed_);
      const size_t second = std::min(stance, aimed_);
      const DepthTable* table = tables_.find(first, second);
      if (table == nullptr) spend((table = tables_.make(first, second))->effort());
      *found++ = table->depth(scales_[stance < aimed_ ? 1 : 0] * (at - place));
    }
    spend(0.02 * static_cast<double>(others.size()));
    return others.size();
  }

 private:
  NoFitTables& tables_;
  std::vector<std::pair<size_t, Point>> standing_;
  size_t copy_ = 0;
  size_t aimed_ = 0;
  const double scales_[2] = {1 / tables_.scene().part_size(), -1 / tables_.scene().part_size()};
};

}  // namespace

GaugeMaker no_fit_gauges(const RoughShapes& shapes) {
  size_t stances = 0;
  for (const Part& part : shapes.scene().problem().parts) {
    if (!part.angles.is_listed()) return {};
    stances += part.angles.ranges.size() * (part.may_flip ? 2 : 1);
  }
  if (stances > kMostStances) return {};
  return [tables = std::make_shared<NoFitTables>(shapes)] { return std::make_unique<NoFitGauge>(*tables); };
}

}  // namespace snug
