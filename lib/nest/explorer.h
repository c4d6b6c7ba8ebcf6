// The search for good layouts, of two parts or two thousand: shrink the container, untangle, compact.
// It proves nothing. Each thread has its own, and they share the best layout so far.
#pragma once

#include "nest/incumbent.h"
#include "nest/untangler.h"

namespace snug {

// Beyond this, one step of the walk takes longer than anyone waits.
inline constexpr size_t kMostCopiesToExplore = 30'000;

bool suits_lifting(const Incumbent& incumbent);

// What the explorers of one scene share.
std::unique_ptr<Gear> explorer_gear(const Scene& scene, bool is_coarse = false, bool is_brief = false);

class Explorer {
 public:
  Explorer(Incumbent& incumbent, const Gear& gear, std::uint64_t seed, std::function<bool()> stop);

  // One try at a better layout. If the container shrinks, there must be a first one.
  void attempt();
  // Untangles each of these a little, and walks on from the one that has the least overlap left.
  void start_from(const std::vector<Layout>& starts);
  // One try from the best layout, with one copy put elsewhere or another way round. False if it made none, since the
  // problem does not suit that or many tries have gained nothing.
  bool lift_one();
  // In computed microseconds.
  double effort() const { return untangler_.effort() + compacting_ + lifting_; }

 private:
  struct Walker {
    Configuration configuration;
    double loss = 0;
    bool is_jammed = false;
  };
  // Since the best layout last changed.
  struct Lifts {
    double best = kInfinity;
    double effort_before = 0;
    size_t count = 0;
    Configuration from = {};
  };

  Walker untangle(Configuration start, int patience, int blind_rounds = 0);
  Size resized(const Size& size, double area_factor);
  Configuration scattered(const Size& size);
  Configuration squeezed(Configuration configuration, const Size& size);
  Configuration disturbed(Configuration configuration);
  void start_afresh();
  void walk_on();
  void compact(const Configuration& configuration, bool in_full);

  Incumbent& incumbent_;
  const Scene& scene_;
  const RoughShapes& shapes_;
  std::function<bool()> stop_;
  Random random_;
  Untangler untangler_;
  double longest_reach_;
  std::optional<Walker> walker_;
  Lifts lifts_;
  double compacting_ = 0;
  double lifting_ = 0;  // The compaction after lifts.
  double last_compacted_ = kInfinity;
  size_t attempts_ = 0;
  size_t failures_ = 0;
};

}  // namespace snug
