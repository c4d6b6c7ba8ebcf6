// The steps that every tactic is made of: resize a layout, disturb it, untangle it, and offer it to the incumbent.
#pragma once

#include "nest/incumbent.h"
#include "nest/untangler.h"

namespace snug {

// Up to here, a search is too short to repay tables, and a fresh start has a fair chance.
inline constexpr size_t kFewCopies = 8;

// A configuration that has been untangled as far as it would go.
struct Outcome {
  Configuration configuration;
  double loss = 0;
};

class Shaker {
 public:
  Shaker(Incumbent& incumbent, const Gear& gear, std::uint64_t seed, std::function<bool()> stop);

  Incumbent& incumbent() const { return incumbent_; }
  const Scene& scene() const { return scene_; }
  Random& random() { return random_; }
  bool stopped() const { return stop_(); }
  // Whether a configuration with no loss is a layout as it stands.
  bool covers() const { return shapes_.allowance() <= 0; }

  Size resized(const Size& size, double area_factor);
  Pose random_turn(Copy copy) { return untangler_.random_turn(scene_.part_of(copy)); }
  Configuration scattered(const Size& size);
  Configuration squeezed(Configuration configuration, const Size& size);
  // Swaps two copies of different parts, the larger ones more likely: local search moves those least.
  Configuration disturbed(Configuration configuration);
  // A strip may be narrowed by a share of its width. The configurations are stretched to the full width.
  Outcome untangle(Configuration start, int patience, int blind_rounds = 0, double narrowing = 0);

  // Compaction has a share of the effort.
  bool affords_compaction() const;
  // Each offers the result to the incumbent, and returns it if it is a layout. A brief compaction only removes the
  // allowance. A descent does not count against the share.
  std::optional<Configuration> compact(const Configuration& configuration, bool in_full);
  std::optional<Configuration> descend(const Configuration& configuration, DescentOptions options = {});

  // In computed microseconds.
  double effort() const { return untangler_.effort() + descending_; }

 private:
  Incumbent& incumbent_;
  const Scene& scene_;
  const RoughShapes& shapes_;
  std::function<bool()> stop_;
  Random random_;
  Untangler untangler_;
  double descending_ = 0;
  double compacting_ = 0;  // A part of that.
};

}  // namespace snug
