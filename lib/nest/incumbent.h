// The best layout so far. Nothing gets in without passing the exact check. Safe to share between threads.
#pragma once

#include <atomic>
#include <functional>
#include <mutex>
#include <optional>

#include "compact/compact.h"

namespace snug {

// A configuration as a layout that has passed the exact check, with round numbers where the tolerance allows them.
std::optional<Layout> checked_layout(const Scene& scene, const Configuration& configuration);

class Incumbent {
 public:
  struct Offer {
    std::optional<Configuration> compacted = {};  // If that left no overlap.
    bool is_best = false;
    double effort = 0;
  };

  // `improved` is called under the lock, so its layouts come in order.
  Incumbent(const Scene& scene, std::function<bool()> stop, std::function<void(const Layout&)> improved = {});

  const Scene& scene() const { return scene_; }
  // Infinite if there is no layout yet.
  double value() const { return value_; }
  bool exists() const { return value_ < kInfinity; }
  // These two need a layout.
  Layout layout() const;
  Configuration configuration() const;

  // Each keeps the layout if it is valid and better, and says so.
  bool take(const Layout& layout);
  bool take(const Configuration& configuration);
  // Compacts it first. A stop in the options replaces the incumbent's own.
  Offer offer(const Configuration& configuration, DescentOptions options);

 private:
  bool keep(const Layout& checked);

  const Scene& scene_;
  std::function<bool()> stop_;
  std::function<void(const Layout&)> improved_;
  mutable std::mutex mutex_;
  Layout layout_;
  std::atomic<double> value_ = kInfinity;
};

}  // namespace snug
