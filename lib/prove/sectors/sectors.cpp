#include "prove/sectors/sectors.h"

#include <utility>

#include "compact/compact.h"
#include "model/audit.h"
#include "prove/sectors/branching.h"
#include "prove/sectors/trail.h"

namespace snug {
namespace {

using Kind = Condition::Kind;

constexpr std::uint64_t kNodesPerVisit = 64;
// Rows may be broken by this share of the breach that is being branched on, which saves pivots.
constexpr double kLeeway = 0.04;
constexpr double kFirstLeeway = 0.01;
constexpr double kLeastLeeway = 1e-10;
// A solution is worth compacting if its breaches are below a threshold, which falls with each attempt that fails and
// creeps back with each node. So attempts take a small, steady share of the time.
constexpr double kLoosestOffer = 0.02;
// A container that shrinks has a good layout already, and a short proof would spend most of its time on offers.
constexpr double kFirstOffer = 0.002;
constexpr double kAfterFailedOffer = 0.6;
constexpr double kOfferCreep = 1 + 1e-5;

// A deeper hypothesis is small, and does better to start anew with fewer rows.
constexpr size_t kLongestTrail = 32;

// Names are odd, so that none is the address of a no-fit polygon.
std::uint64_t name_of(size_t index) { return index << 2U | 3U; }

std::uint64_t name_of(const Condition& normal) {
  return normal.first.number() << 40U | normal.second.number() << 24U | size_t{normal.tiles[0]} << 16U |
         size_t{normal.tiles[1]} << 8U | 1U;
}

class SectorMethod final : public Method {
 public:
  explicit SectorMethod(SectorModel& model)
      : model_(model.discs),
        relaxation_(model),
        breaches_(model_),
        frames_(kMostDepth),
        offer_below_(model_.scene().container().shrinks() ? kFirstOffer : kLoosestOffer) {}

  void explore(Hypothesis hypothesis, Driver& driver) override {
    driver_ = &driver;
    audit("a hypothesis has a finite cutoff and a turn for each copy", [&] {
      return std::isfinite(std::min(hypothesis.limit, driver.cutoff())) &&
             hypothesis.turns.size() == model_.scene().copies();
    });
    limit_ = hypothesis.limit;
    const double share = hypothesis.share;
    trail_ = trail_to(std::move(hypothesis));
    stopped_ = has_no_fits_ = false;
    until_visit_ = 1;
    breaches_.start(root(), driver.leading_copies(), !driver.wants_all());
    if (relaxation_.start(root(), cutoff(), conditions_)) {
      nogoods_ = &shelf_.open(trail_->root, cutoff());
      for (size_t index = 0; index < conditions_.first_pair_index(); ++index)
        conditions_.all[index].choice = nogoods_->choice_for(name_of(index));
      Depths needed;
      descend(0, share, kFirstLeeway, needed);
      // A no-fit polygon is known by its address, which another may have next time.
      if (!has_no_fits_) shelf_.close(cutoff());
    } else {
      ++nodes_;
      closed_ += share;
    }
    report();
  }

 private:
  // One decision on the path from the root.
  struct Frame {
    size_t index = 0;  // Of the condition.
    Condition before;
    std::vector<Condition> cases;
    size_t current = 0;
    bool handed_over = false;  // Some cases were given away, and are gone from the list.
    double share = 0;          // Of each case.
    DenseSimplex::Snapshot snapshot;
  };

  static std::shared_ptr<const Trail> trail_to(Hypothesis hypothesis) {
    if (hypothesis.trail) return hypothesis.trail;
    for (Turn& turn : hypothesis.turns) turn.angles = turn.angles.merged();
    return std::make_shared<Trail>(Trail{std::make_shared<Hypothesis>(std::move(hypothesis))});
  }

  const Hypothesis& root() const { return *trail_->root; }
  double cutoff() const { return std::min(limit_, driver_->cutoff()); }

  bool report() {
    const double spent = breaches_.effort() + relaxation_.effort();
    const double effort = spent - reported_ + 0.1 * static_cast<double>(nodes_ * model_.bodies());
    reported_ = spent;
    driver_->close(std::exchange(closed_, 0));
    return driver_->visit(std::exchange(nodes_, 0), effort);
  }

  // The root, narrowed by the current cases of the first `depth` decisions, and then by `last` if there is one.
  Hypothesis hypothesis_at(size_t depth, const Condition* last, double share) const {
    std::vector<Condition> pairs(conditions_.all.size());
    Hypothesis hypothesis = root();
    Trail trail{trail_->root};
    hypothesis.limit = cutoff();
    hypothesis.share = share;
    for (size_t level = 0; level < depth + (last != nullptr ? 1 : 0); ++level) {
      const Frame& frame = frames_[level];
      const Condition& condition = level < depth ? frame.cases[frame.current] : *last;
      trail.decisions.push_back({frame.index, frame.before, condition});
      if (condition.kind == Kind::flip) {
        hypothesis.turns[condition.second.copy()].flip = condition.flipped ? Flip::yes : Flip::no;
      } else if (condition.kind == Kind::turn) {
        AngleSet& angles = hypothesis.turns[condition.second.copy()].angles;
        angles = angles.clipped(condition.range);
      } else if (condition.kind == Kind::diagonal) {
        hypothesis.diagonal = condition.range;
      } else {
        pairs[frame.index] = condition;
      }
    }
    for (const Condition& pair : pairs) {
      if (pair.has_cone && pair.kind == Kind::tiles) relaxation_.append_sides(pair, hypothesis.sides);
      if (pair.has_cone && pair.kind != Kind::tiles) put_sector(pair, hypothesis.sectors);
    }
    const auto is_tiles = [](const Trail::Decision& decision) { return decision.after.kind == Kind::tiles; };
    if (trail.decisions.size() <= kLongestTrail && std::ranges::none_of(trail.decisions, is_tiles))
      hypothesis.trail = std::make_shared<Trail>(std::move(trail));
    return hypothesis;
  }

  // The angles are rounded, but by far less than the margin that their rows will get.
  void put_sector(const Condition& discs, std::vector<Sector>& sectors) const {
    const double unit = model_.unit();
    const double low = angle_of(discs.low);
    const AngleRange directions =
        discs.kind != Kind::discs ? discs.range : AngleRange{low, low + angle_of(unrotated(discs.high, discs.low))};
    const Sector sector{discs.first,         discs.second, unit * discs.from,         unit * discs.to,
                        unit * discs.radius, directions,   discs.kind == Kind::normal};
    std::erase_if(sectors, [&](const Sector& old) {
      return old.of_tiles == sector.of_tiles && old.first == sector.first && old.second == sector.second &&
             old.from == sector.from && old.to == sector.to && old.directions.width() > directions.width() &&
             std::abs(std::remainder(old.directions.middle() - directions.middle(), 360.0)) <
                 old.directions.width() / 2;
    });
    sectors.push_back(sector);
  }

  // Gives away the untried case nearest to the root. False if there is none.
  bool hand_over_one(size_t depth) {
    for (size_t level = 0; level < depth; ++level) {
      Frame& frame = frames_[level];
      if (frame.current + 1 >= frame.cases.size()) continue;
      driver_->hand_over(hypothesis_at(level, &frame.cases.back(), frame.share));
      frame.cases.pop_back();
      frame.handed_over = true;
      return true;
    }
    return false;
  }

  // False if the search must stop, and all that was open has been handed over.
  bool keep_going(size_t depth, double share) {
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

  void split(Frame& frame) {
    const Condition& condition = frame.before;
    switch (condition.kind) {
      case Kind::flip:
        split_flip(condition, frame.cases);
        break;
      case Kind::turn:
        split_turn(condition, root().turns[condition.second.copy()].angles, frame.cases);
        break;
      case Kind::discs:
        split_discs(condition, relaxation_.vector_of(condition), frame.cases);
        break;
      case Kind::bearing:
        split_bearing(condition, frame.cases);
        break;
      case Kind::normal:
        split_normal(condition, frame.cases);
        break;
      case Kind::tiles:
        split_tiles(condition, frame.cases);
        has_no_fits_ = true;
        break;
      case Kind::diagonal:
        split_diagonal(condition, frame.cases);
        break;
    }

    int choice = condition.choice;
    if (condition.kind == Kind::tiles && choice == Nogoods::kNoChoice) choice = nogoods_->root_for(condition.no_fit);
    if (condition.kind == Kind::normal && !condition.has_cone) choice = nogoods_->choice_for(name_of(condition));
    if (choice != Nogoods::kNoChoice) {
      choice = nogoods_->first_case(choice, frame.cases.size());
      for (Condition& one : frame.cases) one.choice = choice++;
    }
  }

  // The case nearest to the solution is the likeliest to hold a layout.
  void put_nearest_first(Frame& frame) {
    const Point now = relaxation_.vector_of(frame.before);
    const auto nearness = [&](const Condition& one) {
      if (one.kind == Kind::normal) return -breach_of(relaxation_.cores().cell_of(conditions_, one)).most();
      return std::min(cross(one.low, now), cross(now, one.high));
    };
    if (!frame.cases.empty()) std::iter_swap(frame.cases.begin(), std::ranges::max_element(frame.cases, {}, nearness));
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

  // Closes the node. `needed` comes in empty, and gets the decisions above it that together leave no layout: all of
  // them, if the node was not refuted in full.
  void descend(size_t depth, double share, double leeway, Depths& needed) {
    if (depth < trail_->decisions.size()) return retrace(depth, share, needed);
    if (!keep_going(depth, share)) return;
    ++nodes_;
    offer_below_ = std::min(kLoosestOffer, offer_below_ * kOfferCreep);
    Finding finding = examine(depth, leeway, needed);
    if (finding == Finding::breach && depth < kMostDepth) {
      Frame& frame = frames_[depth];
      frame.index = breach_->index == Breach::kNew ? conditions_.all.size() : breach_->index;
      frame.before = breach_->index == Breach::kNew ? breach_->fresh : conditions_.all[frame.index];
      split(frame);
      put_nearest_first(frame);
      frame.handed_over = false;
      // A cone this narrow is not what lets the breach be: the leeway is.
      const bool is_lax = frame.before.range.width() > 0 && radians(frame.before.range.width()) < leeway;
      if (!frame.cases.empty())
        return branch(depth, share, std::min(is_lax ? leeway / 4 : 1, kLeeway * breach_->depth), needed);
    }
    if (finding != Finding::refuted) needed.set();
    if (finding == Finding::stuck || finding == Finding::breach) driver_->give_up(hypothesis_at(depth, nullptr, share));
    if (finding == Finding::solution) until_visit_ = 1;
    closed_ += share;
  }

  // Takes a decision of the trail, as if its other cases had been handed over. The split gives it this thread's number.
  void retrace(size_t depth, double share, Depths& needed) {
    const Trail::Decision& decision = trail_->decisions[depth];
    Frame& frame = frames_[depth];
    frame.index = decision.index;
    frame.before = decision.index < conditions_.all.size() ? conditions_.all[decision.index] : decision.before;
    Condition taken = decision.after;
    taken.choice = Nogoods::kNoChoice;
    if (taken.kind != Kind::discs) {
      split(frame);
      for (const Condition& one : frame.cases) {
        if (one.range == taken.range && one.flipped == taken.flipped) taken.choice = one.choice;
      }
    }
    frame.cases.assign(1, taken);
    frame.handed_over = true;
    branch(depth, share, kFirstLeeway, needed);
  }

  // If a case is refuted without its own decision, the same proof refutes this node, and the other cases are skipped.
  void branch(size_t depth, double share, double leeway, Depths& needed) {
    Frame& frame = frames_[depth];
    const bool is_new = frame.index == conditions_.all.size();
    if (is_new) conditions_.all.push_back(frame.before);
    frame.share = share / static_cast<double>(frame.cases.size());
    relaxation_.save(frame.snapshot);
    bool skipped = false;
    bool solved_on = false;
    for (frame.current = 0; frame.current < frame.cases.size() && !stopped_; ++frame.current) {
      Depths below;
      if (nogoods_->enter(frame.cases[frame.current].choice, below)) {
        if (std::exchange(solved_on, true)) relaxation_.restore(frame.snapshot);
        Condition& condition = conditions_.all[frame.index] = frame.cases[frame.current];
        condition.depth = static_cast<int>(depth);
        relaxation_.impose(condition, frame.before);
        descend(depth + 1, frame.share, leeway, below);
        if (below[depth] && !below.all() && !stopped_) nogoods_->learn(below);
      } else {
        closed_ += frame.share;
      }
      nogoods_->leave();
      if (!below[depth] && !stopped_) {
        closed_ += frame.share * static_cast<double>(frame.cases.size() - 1 - frame.current);
        needed = below;
        skipped = true;
        break;
      }
      needed |= below;
    }
    conditions_.all[frame.index] = frame.before;
    if (is_new) conditions_.all.pop_back();
    if (depth >= trail_->decisions.size()) breaches_.learn(frame.before, !skipped);
    if (skipped) return;
    add_premises(frame.before, needed);
    if (frame.handed_over) needed.set();
  }

  const DiscModel& model_;
  Relaxation relaxation_;
  NogoodShelf shelf_;
  Nogoods* nogoods_ = nullptr;
  BreachFinder breaches_;
  std::vector<Frame> frames_;
  Driver* driver_ = nullptr;
  std::shared_ptr<const Trail> trail_;
  double limit_ = 0;
  Conditions conditions_;
  const Breach* breach_ = nullptr;
  bool stopped_ = false;
  bool has_no_fits_ = false;
  std::uint64_t until_visit_ = 0;
  std::uint64_t nodes_ = 0;
  double closed_ = 0;
  double reported_ = 0;
  double offer_below_;
};

}  // namespace

std::unique_ptr<Method> make_sector_method(SectorModel& model) { return std::make_unique<SectorMethod>(model); }

}  // namespace snug
