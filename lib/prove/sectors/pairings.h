// How much a breach between two bodies counts, and whether discs or tiles are to mend it.
// A body's pairing with itself stands for its turn.
#pragma once

#include "prove/sectors/condition.h"
#include "prove/sectors/linear_program.h"

namespace snug {

struct Pairing {
  double attention = 1;
  double bulk = 1;
  double use = 1;  // How often the latest proofs needed its decisions, from about 0 to 1.
  double weight = 1;
  double discount = 1;  // Of a turn's breach, or of one that takes a new condition.
  double load = 0;
  bool by_tiles = false;          // And not by discs.
  bool closely_by_tiles = false;  // And not by fine discs.

  double fresh_weight() const { return discount * weight; }
  void weigh(double factor = 1) { weight = bulk * use * use * use * factor; }
};

class Pairings {
 public:
  explicit Pairings(const DiscModel& model);

  void start(const Hypothesis& hypothesis, size_t leading_copies, bool with_normals);
  // After all cases of a condition are closed: whether their proofs used it.
  void learn(const Condition& condition, bool was_needed);
  // Before the breaches of a node are weighed.
  void weigh_by_loads(const LinearProgram& program, double leeway);

  // The lower first.
  const Pairing& of(Body first, Body second) const { return all_[index_of(first, second)]; }
  const Pairing& of(const Condition& condition) const { return of(first_of(condition), condition.second); }
  size_t index_of(Body first, Body second) const { return first.number() * model_->bodies() + second.number(); }
  // Whether the body is among the leading copies.
  bool leads(Body body) const { return of(body, body).attention == 1; }
  // Whether the allowed angles of both are a few points.
  bool are_listed(Body first, Body second) const { return listed_[first] && listed_[second]; }
  bool need_fine_discs() const { return need_fine_discs_; }
  bool need_contacts() const { return need_contacts_; }

 private:
  static Body first_of(const Condition& condition) {
    return condition.kind == Condition::Kind::turn ? condition.second : condition.first;
  }
  Pairing& at(Body first, Body second) { return all_[index_of(first, second)]; }
  bool suit_tiles(Body first, Body second, size_t most_tiles) const;

  const DiscModel* model_;
  PerBody<bool> listed_;
  PerBody<double> bulks_;
  PerBody<std::vector<Body>> likes_;  // Those of the same area, itself included.
  std::vector<Copy> largest_first_;
  std::vector<Pairing> all_;
  std::vector<LinearProgram::Load> loads_;
  bool need_fine_discs_ = true;
  bool need_contacts_ = true;
  bool end_in_tiles_ = false;
};

}  // namespace snug
