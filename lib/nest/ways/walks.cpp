#include "nest/ways/walks.h"

namespace snug {

double Walks::with_explorer(size_t thread, const std::function<void(Explorer&)>& work) {
  const Scene& scene = incumbent_.scene();
  if (scene.copies() > kMostCopiesToExplore || (scene.container().shrinks() && !incumbent_.exists())) return 0;
  std::call_once(gear_made_, [&] { gear_ = explorer_gear(scene, terms_.is_coarse, terms_.is_brief); });
  std::unique_ptr<Explorer>& explorer = explorers_[thread];
  if (!explorer)
    explorer = std::make_unique<Explorer>(incumbent_, *gear_, Random(terms_.seed).bits() + thread, terms_.stop);
  const double before = explorer->effort();
  work(*explorer);
  return explorer->effort() - before;
}

double Walks::attempt(size_t thread) {
  return with_explorer(thread, [&](Explorer& explorer) { explorer.attempt(); });
}

double Walks::start_from(size_t thread, const std::vector<Layout>& starts) {
  return with_explorer(thread, [&](Explorer& explorer) { explorer.start_from(starts); });
}

}  // namespace snug
