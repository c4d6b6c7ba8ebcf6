// For parts at listed angles: the depths within the no-fit polygon of each pair, as a table and as a stamp.
// They are made as they are needed, and shared by all threads.
#pragma once

#include <atomic>
#include <mutex>

#include "nest/cost_map.h"
#include "nest/depth_table.h"
#include "nest/rough_shapes.h"

namespace snug {

// A part at one angle and flip, or a room's obstacle.
struct Turned {
  const Form* form = nullptr;
  double angle = 0;
  bool flip = false;
  Box box;
  Point turn;
  double cell = 0;  // Of the maps on which it moves.
};

class NoFitTables {
 public:
  struct Pair {
    const DepthTable& table;
    Point turn;  // Of the table's frame.
  };

  explicit NoFitTables(const RoughShapes& shapes);

  double unit() const { return scene_.part_size(); }
  size_t obstacle(size_t room) const { return first_of_part_.back() + room; }
  size_t stance_of(size_t part, double angle, bool flip) const;
  const Turned& stance(size_t index) const { return stances_[index]; }

  // These two add what making it took to the effort.
  Pair pair(size_t moving, size_t standing, double& effort) {
    constexpr double kSigns[] = {1, -1};
    const size_t first = std::max(moving, standing);
    const size_t second = moving + standing - first;
    const DepthTable* table = tables_[first * count_ + second].load(std::memory_order_acquire);
    return {table != nullptr ? *table : make_table(first, second, effort),
            kSigns[standing < moving ? 1 : 0] * stances_[first].turn};
  }
  const Stamp& stamp(size_t moving, size_t standing, double& effort) {
    const Stamp* stamp = stamps_[moving * count_ + standing].load(std::memory_order_acquire);
    return stamp != nullptr ? *stamp : make_stamp(moving, standing, effort);
  }

 private:
  void add(const Form& form, double angle, bool flip);
  void choose_cells();
  const DepthTable& make_table(size_t first, size_t second, double& effort);
  const Stamp& make_stamp(size_t moving, size_t standing, double& effort);

  const Scene& scene_;
  std::vector<Turned> stances_;
  size_t count_ = 0;
  std::vector<size_t> first_of_part_;
  std::vector<std::atomic<const DepthTable*>> tables_;
  std::vector<std::atomic<const Stamp*>> stamps_;
  std::mutex mutex_;  // For all below.
  // A table is in the frame of the first of its two shapes, so it serves all pairs at the same relative angle.
  std::map<std::tuple<const Form*, const Form*, double>, DepthTable> made_tables_;
  std::deque<Stamp> made_stamps_;
};

}  // namespace snug
