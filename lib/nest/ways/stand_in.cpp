#include "nest/ways/stand_in.h"

#include "model/random.h"
#include "nest/coarse_outlines.h"
#include "nest/square_angles.h"
#include "nest/ways/errand.h"

namespace snug {
namespace {

// Compaction on the real problem gets this share of the effort, and all of it in the last stretch of a time limit.
constexpr double kCompactingShare = 0.04;
constexpr double kLastStretch = 0.93;
constexpr double kWorthwhileGain = 1e-5;
constexpr double kFarAhead = 0.96;
constexpr int kFruitlessDescents = 12;
constexpr double kShortestReach = 1e-3;
constexpr double kLongestReach = 5e-3;

class StandIn final : public Way {
 public:
  StandIn(Incumbent& real, Problem problem, Terms terms)
      : real_(real), terms_(std::move(terms)), errand_(std::move(problem), real.scene(), terms_), random_(terms_.seed) {
    Terms sooner = terms_;
    sooner.elapsed = [this] { return terms_.elapsed() / kLastStretch; };
    if (is_possible()) way_ = make_way(errand_.incumbent, sooner);
  }

  // A coarse outline may be wider than the strip.
  bool is_possible() const { return errand_.incumbent.exists() || !errand_.scene.container().shrinks(); }

  double attempt(size_t thread) override {
    if (const double effort = compact_if_due(); effort > 0) return effort;
    // Such a layout was given, or found by another way.
    if (real_.value() < kFarAhead * std::min(errand_.incumbent.value(), adopted_.load())) {
      adopted_ = real_.value();
      return start_from(thread, {real_.layout()});
    }
    return hand_over(way_->attempt(thread));
  }

  double start_from(size_t thread, const std::vector<Layout>& starts) override {
    return hand_over(way_->start_from(thread, starts));
  }

  void gather() override {
    way_->gather();
    hand_over(0);
  }

 private:
  // Returns the effort that it is told of.
  double hand_over(double effort) {
    searching_ += effort;
    const double value = errand_.incumbent.value();
    if (value < real_.value() && handed_.exchange(value) != value) real_.take(errand_.incumbent.layout());
    return effort;
  }

  // The stand-in's best if that is new. In the last stretch, the real best again and again.
  std::optional<Configuration> due(DescentOptions& options) {
    const std::scoped_lock lock(mutex_);
    if (!real_.scene().container().shrinks()) return std::nullopt;
    const bool is_late = terms_.elapsed() > kLastStretch;
    options.seed = random_.bits();
    // The contacts within reach grow with the cube of the vertices.
    if (terms_.is_coarse) options.longest_reach = kLongestReach;
    options.first_reach = kShortestReach * std::pow(kLongestReach / kShortestReach, random_.fraction());
    if (errand_.incumbent.value() < compacted_ &&
        (is_late || compacting_ + last_cost_ < kCompactingShare * searching_)) {
      compacted_ = errand_.incumbent.value();
      fruitless_ = 0;
      return real_.scene().configuration(errand_.incumbent.layout());
    }
    if (is_late && fruitless_++ < kFruitlessDescents) return real_.configuration();
    return std::nullopt;
  }

  double compact_if_due() {
    DescentOptions options;
    const std::optional<Configuration> start = due(options);
    if (!start) return 0;
    const double before = real_.value();
    const double effort = real_.offer(*start, options).effort;
    const std::scoped_lock lock(mutex_);
    compacting_ += last_cost_ = effort;
    if (real_.value() < before * (1 - kWorthwhileGain)) fruitless_ = 0;
    return effort;
  }

  Incumbent& real_;
  Terms terms_;
  Errand errand_;
  std::unique_ptr<Way> way_;
  std::atomic<double> handed_ = kInfinity;
  std::atomic<double> adopted_ = kInfinity;
  std::atomic<double> searching_ = 0;
  std::mutex mutex_;  // For all below.
  Random random_;
  double compacted_ = kInfinity;
  double compacting_ = 0;
  double last_cost_ = 2e4;
  int fruitless_ = 0;
};

std::unique_ptr<Way> stand_in(Incumbent& incumbent, Problem problem, const Terms& terms) {
  auto way = std::make_unique<StandIn>(incumbent, std::move(problem), terms);
  return way->is_possible() ? std::move(way) : nullptr;
}

}  // namespace

std::unique_ptr<Way> on_coarse_outlines(Incumbent& incumbent, const Terms& terms) {
  if (terms.is_coarse) return nullptr;
  std::optional<Problem> problem = with_coarse_outlines(incumbent.scene());
  if (!problem) return nullptr;
  Terms coarse = terms;
  coarse.is_coarse = true;
  return stand_in(incumbent, std::move(*problem), coarse);
}

std::unique_ptr<Way> at_square_angles(Incumbent& incumbent, const Terms& terms) {
  Problem problem = incumbent.scene().problem();
  return make_square(problem.parts, problem.pins) ? stand_in(incumbent, std::move(problem), terms) : nullptr;
}

}  // namespace snug
