// The options that say how long and how widely contain and compact may run, and their progress line.
#pragma once

#include <chrono>
#include <optional>

#include "tools/support/command.h"

namespace snug {

class RunOptions {
 public:
  using Clock = std::chrono::steady_clock;

  // Adds --time-limit, --threads and --seed.
  explicit RunOptions(Command& command);
  RunOptions(const RunOptions&) = delete;
  RunOptions& operator=(const RunOptions&) = delete;

  // For a document whose work starts now.
  std::optional<Clock::time_point> deadline() const;
  bool has_time_limit() const { return seconds_.has_value(); }
  size_t threads() const { return threads_; }
  std::uint64_t seed() const { return seed_; }

 private:
  std::optional<double> seconds_;
  size_t threads_;
  std::uint64_t seed_ = 1;
};

// One line on a terminal's standard error, rewritten a few times a second. Anywhere else, nothing.
class ProgressLine {
 public:
  ProgressLine() = default;
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() { clear(); }

  // `text` is only called when the line is due.
  void show(const std::function<std::string()>& text);
  // Before anything else is written to the terminal.
  void clear();

 private:
  const bool wanted_ = on_terminal();
  const RunOptions::Clock::time_point start_ = RunOptions::Clock::now();
  std::atomic<double> shown_at_ = 0;
  std::atomic<bool> visible_ = false;
};

}  // namespace snug
