#include "model/threads.h"

#include <pthread.h>
#include <sched.h>

#include <algorithm>
#include <atomic>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

namespace snug {
namespace {

// Linux often starts a thread on its parent's core, and leaves both there for milliseconds while another is idle.
// Whichever of the two runs first moves the new one away. After that it may go anywhere again.
class ParentsCore {
 public:
#ifdef __linux__
  void push_out(pthread_t thread) const {
    if (core_ < 0 || CPU_COUNT(&allowed_) < 2) return;
    cpu_set_t others = allowed_;
    CPU_CLR(static_cast<size_t>(core_), &others);
    pthread_setaffinity_np(thread, sizeof others, &others);
    pthread_setaffinity_np(thread, sizeof allowed_, &allowed_);
  }
  void leave() const {
    if (sched_getcpu() == core_) push_out(pthread_self());
  }

 private:
  cpu_set_t allowed_{};
  int core_ = sched_getaffinity(0, sizeof allowed_, &allowed_) == 0 ? sched_getcpu() : -1;
#else
  void push_out(pthread_t /*thread*/) const {}
  void leave() const {}
#endif
};

}  // namespace

void on_threads(size_t threads, const std::function<void(size_t)>& work, const std::function<void()>& abort) {
  if (threads <= 1) return work(0);
  std::mutex mutex;
  std::exception_ptr failure;
  const auto guarded = [&](size_t thread) {
    try {
      work(thread);
    } catch (...) {
      abort();
      const std::scoped_lock lock(mutex);
      if (!failure) failure = std::current_exception();
    }
  };
  {
    const ParentsCore core;
    std::vector<std::jthread> others;
    try {
      for (size_t thread = 1; thread < threads; ++thread) {
        const auto start = [&, thread] {
          core.leave();
          guarded(thread);
        };
        core.push_out(others.emplace_back(start).native_handle());
      }
    } catch (const std::system_error&) {  // NOLINT(bugprone-empty-catch)
      // The system has no more threads to give. Those that started share all the work.
    }
    guarded(0);
  }
  if (failure) std::rethrow_exception(failure);
}

void for_each_index(size_t count, size_t threads, const std::function<void(size_t)>& work) {
  std::atomic<size_t> next = 0;
  const auto take_turns = [&](size_t) {
    for (size_t index = next++; index < count; index = next++) work(index);
  };
  on_threads(std::min(threads, count), take_turns, [&] { next = count; });
}

}  // namespace snug
