// The container loses much area after a success and regains a little after each failure. Overlap that cannot be removed
// keeps the parts moving, so the walk does not freeze in its first good layout.
#pragma once

#include "nest/tactics/shaker.h"

namespace snug {

// How a walk lets the container grow again.
inline constexpr double kRegrowth = 0.004;

// Follows the loss as the container regrows. A row of parts that is just too wide for a strip has little overlap, and
// no length relieves it. After such a jam, the next try forgets where it started.
class Relief {
 public:
  void note(double loss);
  int blind_rounds() const;
  // So little of the first loss is left that compaction may do the rest.
  bool is_near() const;

 private:
  double first_ = kInfinity;
  double before_ = kInfinity;
  double last_ = kInfinity;
};

class Walk {
 public:
  // A brief walk shakes less, since it has no time to regain what it loses.
  Walk(Shaker& shaker, bool is_brief)
      : shaker_(shaker), scene_(shaker.scene()), incumbent_(shaker.incumbent()), is_brief_(is_brief) {}

  void attempt();
  // Untangles each of these a little, and walks on from the one that has the least overlap left.
  void start_from(const std::vector<Layout>& starts);
  size_t failures() const { return failures_; }

 private:
  double heat() const;
  int patience() const;
  double narrowing(const Size& size) const;
  Configuration next_start();
  void harvest();

  Shaker& shaker_;
  const Scene& scene_;
  Incumbent& incumbent_;
  bool is_brief_;
  std::optional<Outcome> at_;
  Relief relief_;
  bool narrows_ = false;
  double last_compacted_ = kInfinity;
  size_t failures_ = 0;
};

}  // namespace snug
