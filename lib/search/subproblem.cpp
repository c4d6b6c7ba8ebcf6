#include "search/subproblem.h"

namespace snug {

Problem largest_copies(const Scene& scene, size_t copies) {
  const std::vector<Copy> order = scene.largest_first();
  std::vector<size_t> counts(scene.problem().parts.size());
  for (size_t i = 0; i < copies; ++i) ++counts[scene.part_of(order[i])];
  return scene.problem().with_counts(counts);
}

Subproblem::Subproblem(const Scene& scene, const SearchOptions& options, const std::function<bool()>& stop,
                       std::function<void(const Layout&)> improved)
    : options_(options), stop_(stop), incumbent_(scene, stop, std::move(improved)), explorers_(options.threads) {}

const std::vector<std::unique_ptr<Method>>& Subproblem::methods() {
  if (!maker_) maker_ = method_maker(scene(), options_.method, options_.threads, options_.tracer);
  while (methods_.size() < options_.threads) methods_.push_back(maker_());
  return methods_;
}

void Subproblem::explore(size_t thread, double effort, const std::function<bool()>& enough) {
  if (scene().copies() > kMostCopiesToExplore || (scene().container().shrinks() && !incumbent_.exists())) return;
  while (explored(thread) < effort && !stop_() && !enough()) {
    std::unique_ptr<Explorer>& explorer = explorers_[thread];
    std::call_once(gear_made_, [&] { gear_ = explorer_gear(scene()); });
    if (!explorer)
      explorer = std::make_unique<Explorer>(incumbent_, *gear_, Random(options_.seed).bits() + thread, stop_);
    explorer->attempt();
  }
}

}  // namespace snug
