#include "prove/ranges/ranges.h"

#include <deque>

#include "prove/ranges/evaluation.h"

namespace snug {
namespace {

// With fewer bodies the triples leave the linear program nothing to find. It costs as much as many nodes, so
// it runs only at the root.
constexpr size_t kLeastBodiesForLp = 5;
constexpr double kEffortPerNode = 20;

class RangeMethod final : public Method {
 public:
  RangeMethod(const Scene& scene, Tracer* tracer) : scene_(scene), tracer_(tracer), restrictor_(scene) {}

  void explore(Hypothesis hypothesis, Driver& driver) override {
    open_.clear();
    open_.push_back({std::move(hypothesis), 0});
    for (bool go_on = true; go_on && !open_.empty();) {
      Open next = std::move(open_.back());
      open_.pop_back();
      effort_ = kEffortPerNode;
      const Tracer::Node node = tracer_ != nullptr ? tracer_->open(next.parent) : 0;
      try {
        search_node(next.hypothesis, node, driver);
      } catch (const LimitError&) {
        next.hypothesis.regions.clear();
        driver.give_up(std::move(next.hypothesis));
      }
      go_on = driver.visit(1, effort_ + restrictor_.take_effort());
      for (; open_.size() > 1 && driver.wants_work(); open_.pop_front())
        driver.hand_over(std::move(open_.front().hypothesis));
    }
    for (Open& rest : open_) driver.hand_over(std::move(rest.hypothesis));
  }

 private:
  struct Open {
    Hypothesis hypothesis;
    Tracer::Node parent;
  };

  bool restrict(Hypothesis& hypothesis, Tracer::Node node, const std::function<bool()>& stop) {
    const Rules rules{.linear = restrictor_.precision().bodies() >= kLeastBodiesForLp && hypothesis.share == 1};
    if (tracer_ == nullptr) return restrictor_.restrict(hypothesis, rules, stop);
    // A traced step runs to its end, as its replay will.
    const Hypothesis before = hypothesis;
    const bool possible = restrictor_.restrict(hypothesis, rules);
    tracer_->restricted(node, scene_, before, rules, hypothesis, possible);
    return possible;
  }

  void search_node(Hypothesis& hypothesis, Tracer::Node node, Driver& driver) {
    const std::function<bool()> stop = [&] { return tracer_ == nullptr && driver.stopping(); };
    const bool fixed = !scene_.container().shrinks();
    if (!fixed) lower_limit(hypothesis, driver.cutoff());
    if (!restrict(hypothesis, node, stop)) return driver.close(hypothesis.share);
    if (stop()) return open_.push_back({std::move(hypothesis), node});

    Configuration configuration = guess_within(scene_, hypothesis);
    if (driver.wants_all() || is_worth_evaluating(hypothesis)) {
      Descent found = evaluate(scene_, hypothesis, configuration, stop);
      effort_ += found.effort;
      if (tracer_ != nullptr) tracer_->evaluated(node, scene_, hypothesis, found);
      if (found.is_layout(scene_) && driver.offer(found.configuration)) {
        if (driver.wants_all()) return driver.close(hypothesis.share);
        // The solution has lowered the cutoff, so the same hypothesis is asked again.
        if (driver.stopping() || driver.cutoff() < hypothesis.limit)
          return open_.push_back({std::move(hypothesis), node});
      }
      configuration = std::move(found.configuration);
    }

    // By way of the user's coordinates, as it reaches the subdivide filter.
    const Layout at = scene_.layout(configuration);
    Subdivision split = subdivide(scene_, restrictor_.precision(), hypothesis, scene_.configuration(at));
    if (tracer_ != nullptr) tracer_->subdivided(node, scene_, hypothesis, at, split);
    if (split.children.empty()) {
      driver.offer(configuration);
      return driver.give_up(std::move(hypothesis));
    }
    for (size_t i = split.children.size(); i-- > 0;) open_.push_back({std::move(split.children[i]), node});
  }

  const Scene& scene_;
  Tracer* tracer_;
  Restrictor restrictor_;
  std::deque<Open> open_;
  double effort_ = 0;
};

}  // namespace

std::unique_ptr<Method> make_range_method(const Scene& scene, Tracer* tracer) {
  return std::make_unique<RangeMethod>(scene, tracer);
}

}  // namespace snug
