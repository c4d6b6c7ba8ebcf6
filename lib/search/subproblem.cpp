#include "search/subproblem.h"

namespace snug {
namespace {

std::function<double()> elapsed_share(std::optional<std::chrono::steady_clock::time_point> deadline) {
  return [deadline, start = std::chrono::steady_clock::now()] {
    using Seconds = std::chrono::duration<double>;
    return deadline ? Seconds(std::chrono::steady_clock::now() - start) / Seconds(*deadline - start) : 0;
  };
}

}  // namespace

Problem largest_copies(const Scene& scene, size_t copies) {
  const std::vector<Copy> order = scene.largest_first();
  std::vector<size_t> counts(scene.problem().parts.size());
  for (size_t i = 0; i < copies; ++i) ++counts[scene.part_of(order[i])];
  return scene.problem().with_counts(counts);
}

Subproblem::Subproblem(const Scene& scene, const SearchOptions& options, const std::function<bool()>& stop,
                       std::function<void(const Layout&)> improved)
    : options_(options), stop_(stop), incumbent_(scene, stop, std::move(improved)), explored_(options.threads) {}

const std::vector<std::unique_ptr<Method>>& Subproblem::methods() {
  if (!maker_) maker_ = method_maker(scene(), options_.method, options_.threads, options_.tracer);
  while (methods_.size() < options_.threads) methods_.push_back(maker_());
  return methods_;
}

void Subproblem::explore(size_t thread, double effort, const std::function<bool()>& enough) {
  while (explored(thread) < effort && !stop_() && !enough()) {
    std::call_once(way_made_, [&] {
      way_ = make_way(incumbent_, {options_.threads, options_.seed, stop_, elapsed_share(options_.deadline)});
    });
    const double spent = way_->attempt(thread);
    if (spent == 0) return;
    explored_[thread] += spent;
  }
}

void Subproblem::gather() {
  if (way_) way_->gather();
}

}  // namespace snug
