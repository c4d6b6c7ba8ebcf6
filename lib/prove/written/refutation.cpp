#include "prove/written/refutation.h"

#include "model/threads.h"
#include "prove/written/chooser.h"
#include "prove/written/scribe.h"

namespace snug::written {
namespace {

using Outcome = Finding::Outcome;

// In decisions. Each lemma costs a line, and the checker must hold it.
constexpr size_t kLongestLemma = 6;
constexpr std::uint64_t kNodesPerLook = 64;
constexpr size_t kMostLanes = 256;
// Rows may be broken by this share of the breach that is being branched on, which saves pivots.
constexpr double kLeeway = 0.06;
constexpr double kFirstLeeway = 0.01;
constexpr double kLeastLeeway = 1e-9;
constexpr double kLoosestOffer = 0.02;
constexpr double kAfterFailedOffer = 0.6;
constexpr double kOfferCreep = 1 + 1e-5;
// More decisions than this seldom boil down to a lemma that is short enough.
constexpr size_t kMostReasons = 12;

struct Shared {
  const Cast& cast;
  const Inquiry& inquiry;
  const Sink& sink;
  size_t lanes;
  CasePool pool;
  Slicer slicer{cast};
  CutStore cuts = {};
  std::mutex writing = {};
  std::atomic<Outcome> outcome = Outcome::refuted;
  std::atomic<std::uint64_t> nodes = 0;

  void end(Outcome with) {
    Outcome none = Outcome::refuted;
    outcome.compare_exchange_strong(none, with);
    pool.halt();
  }
};

class Refuter {
 public:
  Refuter(Shared& shared, size_t lane)
      : shared_(shared),
        conditions_(shared.cast),
        program_(shared.cast, conditions_, shared.slicer, shared.cuts),
        chooser_(shared.cast, conditions_, program_),
        scribe_(shared.cast, shared.slicer, shared.sink, shared.writing, lane, shared.lanes),
        frames_(kMostDepth) {}

  void run() {
    DenseSimplex::Snapshot root;
    program_.save(root);
    while (const std::optional<Path> path = shared_.pool.take()) {
      program_.restore(root);
      bool is_open = true;
      Depths needed;
      for (size_t depth = 0; is_open && depth < path->size(); ++depth) is_open = enter((*path)[depth], needed);
      first_depth_ = conditions_.path().size();
      if (!is_open || descend(kFirstLeeway, needed)) scribe_.shown(*path);
      while (!conditions_.path().empty()) leave();
      shared_.pool.finish();
    }
    scribe_.flush();
    shared_.inquiry.visit(nodes_ % kNodesPerLook);
    shared_.nodes += nodes_;
  }

 private:
  struct Frame {
    std::vector<Condition> cases;
    size_t current = 0;
    bool handed_over = false;  // Some cases were given away, and are gone from the list.
    DenseSimplex::Snapshot snapshot;
  };

  // False if a lemma refutes it, whose box is then on the stack.
  bool enter(const Condition& decision, Depths& needed) {
    conditions_.push(decision);
    if (nogoods_.enter(nogoods_.choice_for(decision.key), needed)) {
      program_.impose();
      return true;
    }
    scribe_.recall(nogoods_.tag_of_reason());
    return false;
  }

  void leave() {
    nogoods_.leave();
    conditions_.pop();
  }

  // A later decision on the same quantity says all that an earlier one does.
  void learn(Depths needed) {
    if (needed.count() > kMostReasons) return;
    const Path& path = conditions_.path();
    for (size_t depth = path.size(); depth-- > 0;) {
      for (size_t before = 0; needed[depth] && before < depth; ++before) {
        if (path[before].quantity == path[depth].quantity) needed[before] = false;
      }
    }
    if (lemmas_ == scribe_.most_lemmas()) {
      nogoods_.forget();
      lemmas_ = 0;
    }
    if (nogoods_.learn(needed, 1, lemmas_)) scribe_.keep(lemmas_++);
  }

  // Gives away the untried case nearest to the root.
  void hand_over_one() {
    for (size_t depth = first_depth_; depth < conditions_.path().size(); ++depth) {
      Frame& frame = frames_[depth];
      if (frame.current + 1 >= frame.cases.size()) continue;
      Path path(conditions_.path().begin(), conditions_.path().begin() + static_cast<ptrdiff_t>(depth));
      path.push_back(frame.cases.back());
      frame.cases.pop_back();
      frame.handed_over = true;
      shared_.pool.put(std::move(path));
      return;
    }
  }

  void offer(const Choice& choice) {
    offer_below_ = std::min(kLoosestOffer, offer_below_ * kOfferCreep);
    if (!shared_.inquiry.offer || choice.depth > offer_below_) return;
    std::vector<bool> flips(shared_.cast.movers());
    for (size_t actor = 0; actor < flips.size(); ++actor) flips[actor] = conditions_.flipped(actor) == 1;
    if (shared_.inquiry.offer(shared_.cast.layout(program_.poses(), flips, program_.half_sides())))
      shared_.end(Outcome::fits);
    offer_below_ = kAfterFailedOffer * std::min(offer_below_, std::max(choice.depth, 1e-7));
  }

  // True if it leaves a box on the stack that holds the node. Then `needed` gains the decisions that the box rests on.
  // Otherwise its cases have been shown one by one or handed over, or the search has ended.
  bool descend(double leeway, Depths& needed) {
    if (++nodes_ % kNodesPerLook == 0 && !shared_.inquiry.visit(kNodesPerLook)) shared_.end(Outcome::stopped);
    if (shared_.pool.is_hungry()) hand_over_one();
    const size_t depth = conditions_.path().size();
    for (; depth < kMostDepth; leeway *= kLeeway) {
      leeway = std::max(leeway, kLeastLeeway);
      const NodeProgram::Outcome outcome = program_.solve(leeway);
      if (outcome == NodeProgram::Outcome::failed) break;
      if (outcome == NodeProgram::Outcome::refuted) {
        program_.add_premises(needed);
        scribe_.sum(program_, conditions_);
        return true;
      }
      const Choice choice = chooser_.choose(leeway);
      if (choice.score == 0 && leeway > kLeastLeeway) continue;
      offer(choice);
      if (choice.score == 0) break;
      const Condition whole = conditions_.find(choice.quantity);
      conditions_.split(whole, frames_[depth].cases);
      if (frames_[depth].cases.empty()) break;
      // A cone this narrow is not what lets the breach be: the leeway is.
      const bool is_lax = whole.quantity.kind != Quantity::Kind::aspect && radians(whole.width()) < leeway;
      return branch(whole, std::min(is_lax ? leeway / 4 : 1, kLeeway * choice.depth), needed);
    }
    shared_.end(Outcome::stuck);
    return false;
  }

  // The case nearest to the solution comes first: it is the likeliest to hold a layout.
  void put_nearest_first(std::vector<Condition>& cases) const {
    const Quantity quantity = cases[0].quantity;
    const std::vector<Seat>& poses = program_.poses();
    const auto remoteness = [&](const Condition& one) {
      if (quantity.kind == Quantity::Kind::normal) return breach_of(program_.cell_of(one)).most();
      if (quantity.kind == Quantity::Kind::bearing)
        return -dot(one.cone.low + one.cone.high, poses[quantity.second].at - poses[quantity.first].at);
      return std::abs(one.range().middle() - poses[quantity.first].angle);
    };
    if (quantity.is_of_pair() || quantity.kind == Quantity::Kind::turn)
      std::iter_swap(cases.begin(), std::ranges::min_element(cases, {}, remoteness));
  }

  // If a case is refuted without its own decision, the same box holds this node, and the other cases are skipped.
  bool branch(const Condition& whole, double leeway, Depths& needed) {
    const size_t depth = conditions_.path().size();
    Frame& frame = frames_[depth];
    put_nearest_first(frame.cases);
    frame.handed_over = false;
    program_.save(frame.snapshot);
    std::vector<size_t> boxed;
    Depths all;
    for (frame.current = 0; frame.current < frame.cases.size() && !shared_.pool.is_halted(); ++frame.current) {
      if (frame.current > 0) program_.restore(frame.snapshot);
      Depths below;
      const bool is_new = enter(frame.cases[frame.current], below);
      const bool has_box = !is_new || descend(leeway, below);
      if (is_new && has_box && below[depth]) learn(below);
      leave();
      if (!has_box) continue;
      if (!below[depth]) {
        scribe_.skip(boxed.size());
        chooser_.learn(whole.quantity, false);
        needed |= below;
        return true;
      }
      boxed.push_back(frame.current);
      all |= below;
    }
    chooser_.learn(whole.quantity, true);
    if (frame.handed_over || boxed.size() < frame.cases.size()) {
      for (; !boxed.empty(); boxed.pop_back()) scribe_.shown(conditions_.path(), &frame.cases[boxed.back()]);
      return false;
    }
    scribe_.join(boxed.size(), whole.quantity);
    all[depth] = false;
    if (whole.depth >= 0) all[static_cast<size_t>(whole.depth)] = true;
    needed |= all;
    return true;
  }

  Shared& shared_;
  Conditions conditions_;
  NodeProgram program_;
  Chooser chooser_;
  Scribe scribe_;
  Nogoods nogoods_{kLongestLemma};
  std::vector<Frame> frames_;
  size_t first_depth_ = 0;
  int lemmas_ = 0;
  std::uint64_t nodes_ = 0;
  double offer_below_ = kLoosestOffer;
};

}  // namespace

Finding refute(const Problem& problem, const Inquiry& inquiry, const Sink& sink) {
  const Cast cast(problem, inquiry.counts, inquiry.size);
  Text head;
  cast.write_head(head);
  if (sink) sink(head.all());
  Shared shared{cast, inquiry, sink, std::min(inquiry.threads, kMostLanes), CasePool(cases_of(cast, inquiry.shares))};
  on_threads(
      shared.lanes, [&](size_t lane) { Refuter(shared, lane).run(); }, [&] { shared.pool.halt(); });
  const Outcome outcome = shared.outcome;
  if (sink) sink(outcome != Outcome::refuted ? "drop\n" : inquiry.shares.empty() ? "proved\n" : "piece\n");
  return {outcome, shared.nodes};
}

}  // namespace snug::written
