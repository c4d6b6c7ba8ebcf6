#include "nest/ways/walks.h"

namespace snug {
namespace {

// Where tables take long to make, the walk opens without them, so that a short time limit still sees a good layout.
constexpr size_t kMostStancesWithNoOpening = 60;
constexpr double kOpeningPerPairOfStances = 10;

}  // namespace

Walks::Walks(Incumbent& incumbent, Terms terms) : incumbent_(incumbent), terms_(std::move(terms)) {
  opening_.explorers.resize(terms_.threads);
  main_.explorers.resize(terms_.threads);
  if (const size_t stances = tabled_stances(incumbent.scene()); stances > kMostStancesWithNoOpening && !terms_.is_brief)
    opening_effort_ =
        kOpeningPerPairOfStances * static_cast<double>(stances * stances) / static_cast<double>(terms_.threads);
}

double Walks::with_explorer(size_t thread, const std::function<void(Explorer&)>& work) {
  const Scene& scene = incumbent_.scene();
  if (scene.copies() > kMostCopiesToExplore || (scene.container().shrinks() && !incumbent_.exists())) return 0;
  const bool opens = (opening_.explorers[thread] ? opening_.explorers[thread]->effort() : 0) < opening_effort_;
  Stage& stage = opens ? opening_ : main_;
  stage.gear_made.run([&] { stage.gear = explorer_gear(scene, terms_.is_coarse, terms_.is_brief || opens); });
  std::unique_ptr<Explorer>& explorer = stage.explorers[thread];
  if (!explorer)
    explorer = std::make_unique<Explorer>(incumbent_, *stage.gear, Random(terms_.seed).bits() + thread, terms_.stop,
                                          terms_.is_brief);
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
