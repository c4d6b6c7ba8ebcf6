#include "tools/support/run_options.h"

#include <cstdio>
#include <thread>

#ifdef __linux__
#include <sched.h>
#endif

namespace snug {
namespace {

constexpr std::uint64_t kMostThreads = 1024;
constexpr double kLongestTimeLimit = 1e9;
constexpr double kSecondsBetweenLines = 0.25;

// A job scheduler or `taskset` may allow fewer cores than the machine has.
size_t allowed_cores() {
#ifdef __linux__
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) == 0) return static_cast<size_t>(CPU_COUNT(&cores));
#endif
  return std::max(1U, std::thread::hardware_concurrency());
}

size_t parse_threads(std::string_view text) {
  const std::uint64_t threads = parse_count(text);
  if (threads < 1 || threads > kMostThreads) throw InputError("there must be 1 to " + std::to_string(kMostThreads));
  return threads;
}

}  // namespace

RunOptions::RunOptions(Command& command) : threads_(allowed_cores()) {
  command.option("--time-limit", "S", seconds_, parse_not_negative,
                 "Give the best answer so far after S seconds for each document");
  command.option("--threads", "N", threads_, parse_threads, "Use N threads (default: all cores)");
  command.option("--seed", "N", seed_, parse_count, "Seed the random choices with N (default 1)");
}

std::optional<RunOptions::Clock::time_point> RunOptions::deadline() const {
  if (!seconds_) return std::nullopt;
  const std::chrono::duration<double> limit(std::min(*seconds_, kLongestTimeLimit));
  return Clock::now() + std::chrono::duration_cast<Clock::duration>(limit);
}

void ProgressLine::show(const std::function<std::string()>& text) {
  if (!wanted_) return;
  const double seconds = std::chrono::duration<double>(RunOptions::Clock::now() - start_).count();
  if (seconds < shown_at_ + kSecondsBetweenLines) return;
  shown_at_ = seconds;
  visible_ = true;
  std::fprintf(stderr, "\r\033[K%5.0f s  %s", seconds, text().c_str());
}

void ProgressLine::clear() {
  if (visible_.exchange(false)) std::fputs("\r\033[K", stderr);
}

}  // namespace snug
