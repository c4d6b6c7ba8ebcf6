// As std::call_once, but with no call into the system unless a thread must wait. Short runs make hundreds of tables.
#pragma once

#include <atomic>
#include <mutex>

namespace snug {

class Once {
 public:
  template <class Work>
  void run(Work&& work) {
    if (done_.load(std::memory_order_acquire)) return;
    const std::scoped_lock lock(mutex_);
    if (done_.load(std::memory_order_relaxed)) return;
    work();
    done_.store(true, std::memory_order_release);
  }

 private:
  std::atomic<bool> done_ = false;
  std::mutex mutex_;
};

}  // namespace snug
