// The search: a problem in, a true answer out, whenever it is stopped.
//
// 1. A layout in the result has passed the exact check.
// 2. The bound, and `infeasible`, rest only on hypotheses that a method refuted, on widths, or on areas.
// 3. With one thread and no time limit, the same input gives the same result.
#pragma once

#include <chrono>

#include "prove/methods.h"

namespace snug {

inline constexpr double kDefaultAccuracy = 0x1p-11;
// The most copies that one proof takes on. Larger problems are bounded through their largest parts.
inline constexpr size_t kMostCopiesToProve = 24;

struct Progress {
  double value = kInfinity;
  double bound = 0;
  std::uint64_t nodes = 0;
  double share = 0;  // Of the search for the next bound.
};

struct SearchOptions {
  MethodChoice method = MethodChoice::automatic;
  double accuracy = kDefaultAccuracy;
  size_t threads = 1;
  std::uint64_t seed = 1;
  std::optional<std::uint64_t> node_limit = {};
  std::optional<std::chrono::steady_clock::time_point> deadline = {};
  std::function<bool()> interrupted = {};

  std::optional<Layout> start = {};  // It may overlap, but must place each copy once.
  // If there are any, only these are searched, and the bound speaks only of them.
  std::vector<Hypothesis> hypotheses = {};
  double known_bound = 0;
  // Ask the final question of all parts at once, so that what is open at a stop can be resumed.
  bool resumable = false;
  // If not zero, only subdivide until about so many hypotheses are open.
  size_t split = 0;
  // How long to look for layouts before the proof starts, as a share of the usual time.
  double first_exploring = 1;

  // These are called from any thread, one at a time for each.
  std::function<void(const Layout&)> improved = {};
  std::function<void(const Progress&)> progress = {};
  Tracer* tracer = nullptr;  // See ranges/ranges.h.
  // If set, it gets a layout for each solution hypothesis: within the accuracy of the best, if the container shrinks.
  std::function<void(const Layout&)> each_solution = {};

  // Whether the time is up, or the caller has interrupted.
  bool is_over() const {
    return (interrupted && interrupted()) || (deadline && std::chrono::steady_clock::now() >= *deadline);
  }
};

struct SearchResult {
  Result result;
  std::optional<size_t> misfit = {};  // A part that does not fit even alone.
  std::vector<Hypothesis> open = {};  // If resumable: all that is left to search.
  bool listed_all = true;             // False if `each_solution` was cut short.
};

SearchResult search(const Scene& scene, const SearchOptions& options);

}  // namespace snug
