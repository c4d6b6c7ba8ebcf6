// The search for good layouts, of two parts or two thousand. It shares its effort among the tactics that suit the
// problem, and proves nothing. Each thread has its own, and they share the best layout so far.
#pragma once

#include "nest/tactics/lifts.h"
#include "nest/tactics/restarts.h"
#include "nest/tactics/swaps.h"
#include "nest/tactics/walk.h"
#include "nest/tactics/windows.h"

namespace snug {

// Beyond this, one step of the walk takes longer than anyone waits.
inline constexpr size_t kMostCopiesToExplore = 30'000;

// What the explorers of one scene share.
std::unique_ptr<Gear> explorer_gear(const Scene& scene, bool is_coarse = false, bool is_brief = false);

class Explorer {
 public:
  Explorer(Incumbent& incumbent, const Gear& gear, std::uint64_t seed, std::function<bool()> stop,
           bool is_brief = false);
  Explorer(const Explorer&) = delete;
  Explorer& operator=(const Explorer&) = delete;

  // One try at a better layout. If the container shrinks, there must be a first one.
  void attempt();
  void start_from(const std::vector<Layout>& starts) { walk_.start_from(starts); }
  bool lift_one() { return lifts_.attempt(); }
  // In computed microseconds.
  double effort() const { return shaker_.effort(); }

 private:
  // A tactic beside the walk.
  struct Aide {
    std::function<bool()> attempt;
    double share = 0;  // As a multiple of the walk's effort.
    // While the walk still gains at each step, the aide's gain would be lost on the next.
    size_t failures_before = 0;
    double owed = 0;
  };

  Shaker shaker_;
  Walk walk_;
  Lifts lifts_{shaker_};
  Restarts restarts_{shaker_};
  Swaps swaps_{shaker_};
  Windows windows_{shaker_};
  std::vector<Aide> aides_;
};

}  // namespace snug
