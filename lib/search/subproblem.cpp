#include "search/subproblem.h"

#include "nest/moves/turns.h"

namespace snug {
namespace {

constexpr size_t kStartsOfExtension = 6;

// The largest copies, in the order in which a scene of only them numbers them.
std::vector<Copy> copies_kept(const Scene& scene, size_t copies) {
  std::vector<Copy> kept = scene.largest_first();
  kept.erase(kept.begin() + static_cast<ptrdiff_t>(copies), kept.end());
  std::ranges::sort(kept);
  return kept;
}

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

void Subproblem::prepare_proof() {
  if (!maker_) maker_ = method_maker(scene(), options_.method, 1, options_.tracer);
  methods().front()->prepare();
}

Way& Subproblem::way() {
  way_made_.run([&] {
    way_ = make_way(incumbent_, {options_.threads, options_.seed, stop_, elapsed_share(options_.deadline)});
  });
  return *way_;
}

void Subproblem::explore(size_t thread, double effort, const std::function<bool()>& enough) {
  while (explored(thread) < effort && !stop_() && !enough()) {
    const double spent = way().attempt(thread);
    if (spent == 0) return;
    explored_[thread] += spent;
  }
}

void Subproblem::extend(const Incumbent& subset) {
  const Configuration some = subset.configuration();
  const std::vector<Copy> kept = copies_kept(scene(), some.poses.size());
  const Box box = scene().container().box(some.size);
  const Turns turns(scene());
  Random random(options_.seed + static_cast<std::uint64_t>(explored_[0]));
  std::vector<Layout> starts;
  while (starts.size() < kStartsOfExtension) {
    Configuration start{{}, some.size};
    for (const Copy copy : scene().each_copy()) {
      Pose& pose = start.poses.emplace_back(turns.draw(scene().part_of(copy), random));
      pose.at = {random.between(box.low.x, box.high.x), random.between(box.low.y, box.high.y)};
    }
    for (size_t i = 0; i < kept.size(); ++i) start.poses[kept[i]] = some.poses[i];
    starts.push_back(scene().layout(start));
  }
  explored_[0] += way().start_from(0, starts);
}

void Subproblem::borrow(const Incumbent& larger) {
  if (larger.value() >= borrowed_) return;
  borrowed_ = larger.value();
  const Configuration all = larger.configuration();
  Configuration some{{}, all.size};
  for (const Copy copy : copies_kept(larger.scene(), scene().copies())) some.poses.push_back(all.poses[copy]);
  incumbent_.offer(some, {.seed = options_.seed});
}

void Subproblem::gather() {
  if (way_) way_->gather();
}

}  // namespace snug
