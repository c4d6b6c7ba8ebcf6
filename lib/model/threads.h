// Work on several threads at once.
#pragma once

#include <cstddef>
#include <functional>

namespace snug {

// Runs `work(thread)` on so many threads, and passes on the first exception. `abort` must make the others return.
void on_threads(size_t threads, const std::function<void(size_t)>& work, const std::function<void()>& abort);

// Runs `work(index)` for each index below `count`, on at most so many threads.
void for_each_index(size_t count, size_t threads, const std::function<void(size_t)>& work);

}  // namespace snug
