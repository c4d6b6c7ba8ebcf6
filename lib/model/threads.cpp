#include "model/threads.h"

#include <algorithm>
#include <atomic>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

namespace snug {

void on_threads(size_t threads, const std::function<void(size_t)>& work, const std::function<void()>& abort) {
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
    std::vector<std::jthread> others;
    try {
      for (size_t thread = 1; thread < threads; ++thread) others.emplace_back(guarded, thread);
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
