#include "lessons.h"

#include "model/random.h"
#include "problems.h"
#include "prove/sectors/sectors.h"
#include "prove/symmetry.h"
#include "search/search.h"

namespace snug {
namespace {

constexpr double kShareOfNodes = 0.04;
constexpr std::uint64_t kMostNodes = 1500;
// A split that is so many times worse than the one taken need not be followed to its end.
constexpr double kHopeless = 2.5;
constexpr double kFewNodes = 8;

// Keeps the cutoff as it is, and stops after some effort.
class Invigilator final : public Driver {
 public:
  Invigilator(double cutoff, double effort) : cutoff_(cutoff), most_effort_(effort) {}

  double cutoff() const override { return cutoff_; }
  size_t leading_copies() const override { return kMostCopiesToProve; }
  bool visit(std::uint64_t /*nodes*/, double effort) override {
    effort_ += effort;
    return !stopping();
  }
  bool stopping() const override { return effort_ >= most_effort_; }
  bool wants_work() const override { return false; }
  void hand_over(Hypothesis /*hypothesis*/) override {}
  bool offer(const Configuration& /*configuration*/) override { return false; }
  bool wants_all() const override { return false; }
  void close(double share) override { closed_ += share; }
  // There is a layout within the cutoff, so the rest would teach nothing.
  void give_up(Hypothesis /*hypothesis*/) override { most_effort_ = 0; }

  double whole_effort() const { return effort_ / std::max(closed_, 0.2); }

 private:
  double cutoff_;
  double most_effort_;
  double effort_ = 0;
  double closed_ = 0;
};

class Recorder final : public Tutor {
 public:
  void review(std::vector<Split> splits, size_t chosen, const Rehearse& rehearse) override {
    if (splits.size() < 2 || !random_.chance(kShareOfNodes)) return;
    std::swap(splits[0], splits[chosen]);
    const Rehearsal taken = rehearse(splits[0], kMostNodes);
    if (!taken.is_complete) return;
    Lesson& lesson = lessons.emplace_back(1, TriedSplit{splits[0], taken});
    // Work counts pivots too, and so is about twice the nodes.
    const auto most_nodes = static_cast<std::uint64_t>(kHopeless * taken.work / 2 + kFewNodes);
    for (const Split& split : std::span(splits).subspan(1)) lesson.push_back({split, rehearse(split, most_nodes)});
  }

  std::vector<Lesson> lessons;

 private:
  Random random_{1};
};

double prove(const Exercise& exercise, const Networks& networks, double effort, Tutor* tutor) {
  const Scene scene(exercise.problem);
  SectorModel model(scene);
  Invigilator invigilator(exercise.cutoff, effort);
  make_sector_method(model, networks, tutor)->explore(reduced_root(scene), invigilator);
  return invigilator.whole_effort();
}

}  // namespace

Exercise exercise_of(std::uint64_t seed) {
  for (Random random(seed);;) {
    const Scene scene(made_up_problem(random.bits()));
    const std::optional<Layout> best = search(scene, {.node_limit = 1, .first_exploring = 0.2}).result.layout;
    if (!best) continue;
    const bool is_hard = scene.copies() > 5 && scene.part(Copy(0)).angles.is_any();
    return {scene.problem(), best->size.value * (random.between(0.945, 0.99) - (is_hard ? 0.04 : 0))};
  }
}

std::vector<Lesson> lessons_from(const Exercise& exercise, const Networks& networks, double effort) {
  Recorder recorder;
  prove(exercise, networks, effort, &recorder);
  return std::move(recorder.lessons);
}

double effort_of(const Exercise& exercise, const Networks& networks, double effort) {
  return prove(exercise, networks, effort, nullptr);
}

}  // namespace snug
