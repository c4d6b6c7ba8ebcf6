#include "model/threads.h"

#include <gtest/gtest.h>
#include <sched.h>

#include <barrier>

#include "model/once.h"

namespace snug {
namespace {

#ifdef __linux__
int allowed_cores() {
  cpu_set_t cores{};
  sched_getaffinity(0, sizeof cores, &cores);
  return CPU_COUNT(&cores);
}

TEST(Threads, NoneStaysBoundToFewerCores) {
  const int cores = allowed_cores();
  for (int trial = 0; trial < 100; ++trial) {
    std::barrier started(3);
    const auto work = [&](size_t) {
      started.arrive_and_wait();
      EXPECT_EQ(allowed_cores(), cores);
    };
    on_threads(3, work, [] {});
    on_threads(
        3, [](size_t) {}, [] {});
    ASSERT_EQ(allowed_cores(), cores);
  }
}
#endif

TEST(Once, EachThreadSeesTheOneResult) {
  for (int trial = 0; trial < 100; ++trial) {
    Once once;
    int runs = 0;
    const auto work = [&](size_t) {
      once.run([&] { ++runs; });
      EXPECT_EQ(runs, 1);
    };
    on_threads(4, work, [] {});
  }
}

TEST(Once, WorkThatThrewIsTriedAgain) {
  Once once;
  EXPECT_THROW(once.run([] { throw std::bad_alloc(); }), std::bad_alloc);
  bool has_run = false;
  once.run([&] { has_run = true; });
  EXPECT_TRUE(has_run);
}

}  // namespace
}  // namespace snug
