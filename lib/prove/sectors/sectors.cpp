#include "prove/sectors/sectors.h"

#include <utility>

#include "compact/compact.h"
#include "model/audit.h"
#include "prove/sectors/branching.h"
#include "prove/sectors/path.h"
#include "prove/sectors/ranking/tutor.h"
#include "prove/sectors/splitter.h"

namespace snug {
namespace {

using Kind = Condition::Kind;

constexpr std::uint64_t kNodesPerVisit = 64;
// Rows may be broken by this share of the breach that is being branched on, which saves pivots.
constexpr double kLeeway = 0.025;
constexpr double kFirstLeeway = 0.01;
constexpr double kLeastLeeway = 1e-10;
// A solution is worth compacting if its breaches are below a threshold, which falls with each attempt that fails and
// creeps back with each node. So attempts take a small, steady share of the time.
constexpr double kLoosestOffer = 0.02;
// A container that shrinks has a good layout already, and a short proof would spend most of its time on offers.
constexpr double kFirstOffer = 0.002;
constexpr double kAfterFailedOffer = 0.6;
constexpr double kOfferCreep = 1 + 1e-5;

// Close to a layout, the ranker would split parts that do not matter, and meet that layout in each of their cases.
constexpr double kShallowestToRank = 0.02;
// A pivot costs about this share of a node.
constexpr double kWorkPerPivot = 0.1;

// Among parts at any angle, long nogoods seldom recur, and only slow the steps.
size_t longest_nogood(const Scene& scene) {
  constexpr size_t kAtAnyAngle = 8;
  const auto turns_freely = [](const Part& part) { return part.angles.is_any(); };
  return std::ranges::all_of(scene.problem().parts, turns_freely) ? kAtAnyAngle : Nogoods::kLongest;
}

class SectorMethod final : public Method {
 public:
  SectorMethod(SectorModel& model, const Networks& networks, Tutor* tutor)
      : model_(model.discs),
        standoffs_(model.standoffs),
        relaxation_(model),
        shelf_(longest_nogood(model_.scene())),
        breaches_(model_),
        splitter_(model, relaxation_),
        ranker_(model_, networks),
        tutor_(tutor),
        offer_below_(model_.scene().container().shrinks() ? kFirstOffer : kLoosestOffer) {
    path_.reserve(kMostDepth);
  }

  void prepare() override { standoffs_.make_coarse_tables(); }

  void explore(Hypothesis hypothesis, Driver& driver) override {
    driver_ = &driver;
    audit("a hypothesis has a finite cutoff and a turn for each copy", [&] {
      return std::isfinite(std::min(hypothesis.limit, driver.cutoff())) &&
             hypothesis.turns.size() == model_.scene().copies();
    });
    limit_ = hypothesis.limit;
    const double share = hypothesis.share;
    trail_ = trail_to(std::move(hypothesis));
    stopped_ = false;
    until_visit_ = 1;
    breaches_.start(root(), driver.leading_copies(), !driver.wants_all());
    if (relaxation_.start(root(), cutoff(), conditions_)) {
      nogoods_ = &shelf_.open(trail_->root, cutoff());
      splitter_.start(root(), conditions_, *nogoods_);
      ranker_.start(conditions_);
      Depths needed;
      descend(0, share, kFirstLeeway, needed);
      if (splitter_.numbers_last()) shelf_.close(cutoff());
    } else {
      ++nodes_;
      closed_ += share;
    }
    report();
  }

 private:
  static std::shared_ptr<const Trail> trail_to(Hypothesis hypothesis) {
    if (hypothesis.trail) return hypothesis.trail;
    for (Turn& turn : hypothesis.turns) turn.angles = turn.angles.merged();
    return std::make_shared<Trail>(Trail{std::make_shared<Hypothesis>(std::move(hypothesis))});
  }

  const Hypothesis& root() const { return *trail_->root; }
  double cutoff() const { return std::min(limit_, driver_->cutoff()); }

  bool report() {
    const double spent = breaches_.effort() + relaxation_.effort();
    const std::uint64_t nodes = nodes_ - std::exchange(reported_nodes_, nodes_);
    const double effort = spent - reported_ + 0.1 * static_cast<double>(nodes * model_.bodies());
    reported_ = spent;
    driver_->close(std::exchange(closed_, 0));
    return driver_->visit(nodes, effort);
  }

  // The root, narrowed by the current cases of the first `depth` decisions, and then by `last` if there is one.
  Hypothesis hypothesis_at(size_t depth, const Condition* last, double share) const {
    const std::span path(path_.data(), depth + (last != nullptr ? 1 : 0));
    Hypothesis hypothesis = narrowed(trail_->root, path, last, relaxation_, model_.unit());
    hypothesis.limit = cutoff();
    hypothesis.share = share;
    return hypothesis;
  }

  // Gives away the untried case nearest to the root. False if there is none.
  bool hand_over_one(size_t depth) {
    for (size_t level = 0; level < depth; ++level) {
      PathStep& step = path_[level];
      if (step.current + 1 >= step.cases.size()) continue;
      driver_->hand_over(hypothesis_at(level, &step.cases.back(), step.share));
      step.cases.pop_back();
      step.handed_over = true;
      return true;
    }
    return false;
  }

  // False if the search must stop, and all that was open has been handed over.
  bool keep_going(size_t depth, double share) {
    if (rehearse_until_ > 0) return !(stopped_ = nodes_ >= rehearse_until_);
    // Not only at a visit: the first nodes are slow, since they make the tables.
    if (driver_->wants_work()) hand_over_one(depth);
    if (depth == trail_->decisions.size() || --until_visit_ > 0) return true;
    until_visit_ = kNodesPerVisit;
    if (!report()) {
      driver_->hand_over(hypothesis_at(depth, nullptr, share));
      while (hand_over_one(depth)) {
      }
      stopped_ = true;
      return false;
    }
    relaxation_.set_cutoff(cutoff());
    return true;
  }

  // With `--all`, a hypothesis is a solution if overlap minimisation finds a layout within it.
  bool is_solution(size_t depth) {
    const Scene& scene = model_.scene();
    const Hypothesis here = hypothesis_at(depth, nullptr, 0);
    Configuration start = relaxation_.configuration(conditions_);
    if (!scene.container().has_far_corner()) start.size.value = cutoff();
    const Descent descent = separate(scene, std::move(start), &here);
    reported_ -= descent.effort;
    const auto at = [&](Body body, Point point) {
      const Pose pose = body == kContainer ? Pose{} : descent.configuration.poses[body.copy()];
      return pose.at + rotated(point, direction(pose.angle));
    };
    const auto holds = [&](const Sector& sector) {
      return sector.of_tiles || AngleSet{{sector.directions}}.allows(
                                    angle_of(at(sector.second, sector.to) - at(sector.first, sector.from)));
    };
    return descent.is_layout(scene) && std::ranges::all_of(here.sectors, holds) &&
           driver_->offer(descent.configuration);
  }

  enum class Finding { refuted, solution, breach, stuck };

  Finding examine(size_t depth, double leeway, Depths& needed) {
    for (bool offered = false;;) {
      const double least_leeway = std::max(kLeastLeeway, 2 * model_.margin());
      leeway = std::max(leeway, least_leeway);
      const Relaxation::Outcome outcome = relaxation_.solve(conditions_, leeway, needed);
      if (outcome != Relaxation::Outcome::solved) {
        return outcome == Relaxation::Outcome::refuted ? Finding::refuted : Finding::stuck;
      }
      breach_ = &breaches_.find(conditions_, relaxation_, leeway);
      if (breach_->score == 0 && leeway > least_leeway) {
        leeway *= kLeeway;
        continue;
      }
      const Finding otherwise = breach_->score > 0 ? Finding::breach : Finding::stuck;
      if (driver_->wants_all()) {
        const bool found =
            breach_->score > 0 ? is_solution(depth) : driver_->offer(relaxation_.configuration(conditions_));
        return found ? Finding::solution : otherwise;
      }
      if (offered || (breach_->score > 0 && breach_->depth > offer_below_)) return otherwise;
      offered = true;
      const bool found = driver_->offer(relaxation_.configuration(conditions_));
      if (found && !model_.scene().container().shrinks()) return Finding::solution;
      if (!found) offer_below_ = kAfterFailedOffer * std::min(offer_below_, std::max(breach_->depth, 1e-7));
      relaxation_.set_cutoff(cutoff());
    }
  }

  // The decisions without which a condition's cases would not cover it, or would not be true of the parts.
  void add_premises(const Condition& condition, Depths& needed) const {
    const auto add = [&](const Condition& premise) {
      if (premise.depth >= 0) needed[static_cast<size_t>(premise.depth)] = true;
    };
    add(condition);
    if (condition.kind != Kind::discs && condition.kind != Kind::tiles) return;
    for (const Body body : {condition.first, condition.second}) {
      add(conditions_.flip(body));
      if (condition.kind == Kind::tiles) add(conditions_.turn(body));
    }
  }

  // The steps never move, and those that a search does not reach are never made.
  PathStep& step_at(size_t depth) { return depth < path_.size() ? path_[depth] : path_.emplace_back(); }

  // False if it cannot be split.
  bool lay_cases(size_t depth, size_t index) {
    PathStep& step = step_at(depth);
    step.index = index == Breach::kNew ? conditions_.all.size() : index;
    step.before = index == Breach::kNew ? breach_->fresh : conditions_.all[index];
    splitter_.split(step.before, *nogoods_, step.cases);
    splitter_.put_nearest_first(conditions_, step.before, step.cases);
    step.handed_over = false;
    return !step.cases.empty();
  }

  Rehearsal rehearse(size_t depth, size_t index, double leeway, std::uint64_t most_nodes) {
    const auto memories = std::pair(ranker_.activities(), breaches_.pairings());
    const Conditions conditions = conditions_;
    Nogoods nogoods = *nogoods_;
    Nogoods* const kept = std::exchange(nogoods_, &nogoods);
    const std::pair counts(nodes_, closed_);
    const long pivots = relaxation_.program().simplex().pivots();
    rehearse_until_ = nodes_ + most_nodes;
    Depths needed;
    const bool can_split = lay_cases(depth, index);
    if (can_split) branch(depth, 0, leeway, needed);
    const Rehearsal rehearsal{
        static_cast<double>(nodes_ - counts.first) +
            kWorkPerPivot * static_cast<double>(relaxation_.program().simplex().pivots() - pivots),
        can_split && !stopped_, (needed << (kMostDepth - depth)).count()};
    if (can_split) relaxation_.return_to(path_[depth].snapshot);
    std::tie(nodes_, closed_) = counts;
    conditions_ = conditions;
    std::tie(ranker_.activities(), breaches_.pairings()) = memories;
    nogoods_ = kept;
    rehearse_until_ = 0;
    stopped_ = false;
    return rehearsal;
  }

  size_t index_to_split(size_t depth, double leeway) {
    if (breach_->depth < kShallowestToRank || driver_->wants_all() || !ranker_.has_choice(conditions_, breach_->index))
      return breach_->index;
    const Condition* last = depth > 0 ? &path_[depth - 1].before : nullptr;
    const std::span<const Split> splits =
        ranker_.splits({conditions_, relaxation_, breaches_.pairings(), *nogoods_, depth, last}, breach_->index);
    const size_t best = ranker_.best_of(splits);
    const size_t index = splits[best].index;
    if (tutor_ != nullptr && rehearse_until_ == 0) {
      tutor_->review({splits.begin(), splits.end()}, best, [&](const Split& one, std::uint64_t most_nodes) {
        return rehearse(depth, one.index, leeway, most_nodes);
      });
    }
    return index;
  }

  void note_leaf(size_t depth, const Depths& needed) {
    ranker_.note_leaf();
    for (size_t level = 0; level < depth; ++level) {
      if (needed[level]) ranker_.note_needed(path_[level].index);
    }
  }

  // Closes the node. `needed` comes in empty, and gets the decisions above it that together leave no layout: all of
  // them, if the node was not refuted in full.
  void descend(size_t depth, double share, double leeway, Depths& needed) {
    if (depth < trail_->decisions.size()) return retrace(depth, share, needed);
    if (!keep_going(depth, share)) return;
    ++nodes_;
    offer_below_ = std::min(kLoosestOffer, offer_below_ * kOfferCreep);
    const Finding finding = examine(depth, leeway, needed);
    if (finding == Finding::breach && depth < kMostDepth) {
      splitter_.update_outlooks(conditions_, *nogoods_);
      const double next_leeway = kLeeway * breach_->depth;
      if (lay_cases(depth, index_to_split(depth, next_leeway))) {
        // A cone this narrow is not what lets the breach be: the leeway is.
        const double width = radians(path_[depth].before.range.width());
        return branch(depth, share, std::min(width > 0 && width < leeway ? leeway / 4 : 1, next_leeway), needed);
      }
    }
    if (finding == Finding::refuted) note_leaf(depth, needed);
    if (finding != Finding::refuted) needed.set();
    if (finding == Finding::stuck || finding == Finding::breach) driver_->give_up(hypothesis_at(depth, nullptr, share));
    if (finding == Finding::solution) until_visit_ = 1;
    closed_ += share;
  }

  // Takes a decision of the trail, as if its other cases had been handed over. The split gives it this thread's number.
  void retrace(size_t depth, double share, Depths& needed) {
    const Trail::Decision& decision = trail_->decisions[depth];
    splitter_.update_outlooks(conditions_, *nogoods_);
    PathStep& step = step_at(depth);
    step.index = decision.index;
    step.before = decision.index < conditions_.all.size() ? conditions_.all[decision.index] : decision.before;
    Condition taken = decision.after;
    taken.choice = Nogoods::kNoChoice;
    if (taken.kind != Kind::discs) {
      splitter_.split(step.before, *nogoods_, step.cases);
      for (const Condition& one : step.cases) {
        if (one.range == taken.range && one.flipped == taken.flipped) taken.choice = one.choice;
      }
    }
    step.cases.assign(1, taken);
    step.handed_over = true;
    branch(depth, share, kFirstLeeway, needed);
  }

  // If a case is refuted without its own decision, the same proof refutes this node, and the other cases are skipped.
  void branch(size_t depth, double share, double leeway, Depths& needed) {
    PathStep& step = path_[depth];
    const bool is_new = step.index == conditions_.all.size();
    if (is_new) conditions_.all.push_back(step.before);
    step.share = share / static_cast<double>(step.cases.size());
    relaxation_.save(step.snapshot);
    bool skipped = false;
    bool solved_on = false;
    for (step.current = 0; step.current < step.cases.size() && !stopped_; ++step.current) {
      Depths below;
      const std::uint64_t nodes_before = nodes_;
      if (nogoods_->enter(step.cases[step.current].choice, below)) {
        if (std::exchange(solved_on, true)) relaxation_.restore(step.snapshot);
        Condition& condition = conditions_.all[step.index] = step.cases[step.current];
        condition.depth = static_cast<int>(depth);
        relaxation_.impose(condition, step.before);
        descend(depth + 1, step.share, leeway, below);
        if (below[depth] && !below.all() && !stopped_) nogoods_->learn(below, nodes_ - nodes_before);
      } else {
        closed_ += step.share;
      }
      nogoods_->leave();
      if (!below[depth] && !stopped_) {
        closed_ += step.share * static_cast<double>(step.cases.size() - 1 - step.current);
        needed = below;
        skipped = true;
        break;
      }
      needed |= below;
    }
    conditions_.all[step.index] = step.before;
    if (is_new) conditions_.all.pop_back();
    if (depth >= trail_->decisions.size()) breaches_.pairings().learn(step.before, !skipped);
    if (skipped) return;
    add_premises(step.before, needed);
    if (step.handed_over) needed.set();
  }

  const DiscModel& model_;
  SceneStandoffs& standoffs_;
  Relaxation relaxation_;
  NogoodShelf shelf_;
  Nogoods* nogoods_ = nullptr;
  BreachFinder breaches_;
  Splitter splitter_;
  Ranker ranker_;
  Tutor* tutor_;
  std::uint64_t rehearse_until_ = 0;  // A count of nodes, while a rehearsal runs.
  std::vector<PathStep> path_;
  Driver* driver_ = nullptr;
  std::shared_ptr<const Trail> trail_;
  double limit_ = 0;
  Conditions conditions_;
  const Breach* breach_ = nullptr;
  bool stopped_ = false;
  std::uint64_t until_visit_ = 0;
  std::uint64_t nodes_ = 0;
  std::uint64_t reported_nodes_ = 0;
  double closed_ = 0;
  double reported_ = 0;
  double offer_below_;
};

}  // namespace

std::unique_ptr<Method> make_sector_method(SectorModel& model, const Networks& networks, Tutor* tutor) {
  return std::make_unique<SectorMethod>(model, networks, tutor);
}

}  // namespace snug
