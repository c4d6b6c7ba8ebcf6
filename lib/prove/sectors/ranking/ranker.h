// Chooses among the turns and bearings that could be split, while their cones are wide. There the deepest breach is a
// poor guide. Each split is described by a few dozen traits, from which a network guesses which leaves the least work.
// The choice decides how fast the search ends, never what it proves.
#pragma once

#include "prove/sectors/breach.h"
#include "prove/sectors/pairings.h"
#include "prove/sectors/ranking/network.h"
#include "prove/sectors/ranking/survey.h"

namespace snug {

struct Split {
  size_t index = 0;  // Of the condition.
  SplitKind kind = SplitKind::turn;
  Traits traits = {};
};

class Ranker {
 public:
  // What a node offers to go by.
  struct View {
    const Conditions& conditions;
    Relaxation& relaxation;
    const Pairings& pairings;
    const Nogoods& nogoods;
    size_t depth;
    const Condition* last;  // The decision above it, if any.
  };

  Ranker(const DiscModel& model, const Networks& networks);

  // At the start of a hypothesis.
  void start(const Conditions& conditions);
  // Whether there is a choice, if this condition is the most broken.
  bool has_choice(const Conditions& conditions, size_t index) const;
  // The most broken comes first. They hold until the next call.
  std::span<const Split> splits(const View& view, size_t most_broken);
  // Its place among them.
  size_t best_of(std::span<const Split> splits) const;

  // A leaf is refuted. After this, each condition that its proof needed is named.
  void note_leaf();
  void note_needed(size_t index);
  // All that it has learnt, for a rehearsal to put back.
  auto& activities() { return activities_; }

 private:
  // How often the latest proofs have needed a condition, over a few leaves and over some dozens.
  struct Activity {
    float lately = 0;
    float usually = 0;
  };
  static constexpr size_t kNodeTraits = 9;
  static constexpr size_t kBodyTraits = 9;

  class Pen;

  bool is_listed(Body body) const { return model_.scene().part(body.copy()).angles.is_listed(); }
  bool is_worth_splitting(const View& view, const Condition& condition) const;
  void describe_node(const View& view);
  void add_split(const View& view, size_t index);
  void describe_turn(const View& view, const Condition& turn, Pen& pen) const;
  void describe_bearing(const View& view, const Condition& bearing, Pen& pen) const;

  const DiscModel& model_;
  const Networks& networks_;
  float (*score_of_)(const Network&, const Traits&);
  Survey survey_;
  std::vector<Activity> activities_;
  std::array<float, kNodeTraits> node_traits_ = {};
  PerBody<std::array<float, kBodyTraits>> body_traits_;
  std::vector<Split> splits_;
};

}  // namespace snug
