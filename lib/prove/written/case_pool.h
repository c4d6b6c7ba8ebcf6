// Cases that wait for a thread. A thread that runs dry says so, and a busy one gives it a case of its own.
#pragma once

#include <atomic>
#include <condition_variable>
#include <mutex>

#include "prove/written/conditions.h"

namespace snug::written {

class CasePool {
 public:
  explicit CasePool(std::vector<Path> cases) : open_(std::move(cases)) {}

  // Waits for work. Nothing when all is done or halted. Each case that is taken must be finished.
  std::optional<Path> take();
  void finish();
  void put(Path path);
  void halt();

  bool is_halted() const { return is_halted_; }
  bool is_hungry() const { return is_hungry_.load(std::memory_order_relaxed); }

 private:
  std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<Path> open_;
  size_t waiting_ = 0;
  size_t busy_ = 0;
  std::atomic<bool> is_hungry_ = false;
  std::atomic<bool> is_halted_ = false;
};

// One piece of a search that was split: number `index` of `count`, from 0.
struct Share {
  size_t index = 0;
  size_t count = 1;
};

// The cases of a piece, which may be a piece of a piece. They do not depend on the container's size, so all pieces
// agree on them without a word to each other.
std::vector<Path> cases_of(const Cast& cast, const std::vector<Share>& shares);

}  // namespace snug::written
