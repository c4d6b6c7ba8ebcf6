// Picks the condition to split: roughly, the one that the relaxation's solution breaks most.
// The choice decides how fast the search ends, never what it proves.
#pragma once

#include "compact/contacts.h"
#include "prove/sectors/relaxation.h"

namespace snug {

struct Breach {
  static constexpr size_t kNew = static_cast<size_t>(-1);

  double score = 0;
  double depth = 0;      // The worst breach seen, as a length, whichever condition was picked.
  size_t index = kNew;   // Among the node's conditions.
  Condition fresh = {};  // If it is new.
};

class BreachFinder {
 public:
  explicit BreachFinder(const DiscModel& model);

  // At the start of a hypothesis. Conditions from before it must be gone.
  void start(const Hypothesis& hypothesis, size_t leading_copies, bool with_normals);
  // Breaches within the leeway of the rows are passed over, since no split would make them go away. A score of 0 means
  // that there are no others.
  const Breach& find(const Conditions& conditions, Relaxation& relaxation, double leeway);
  // After all cases of a condition are closed: whether their proofs used it.
  void learn(const Condition& condition, bool was_needed);
  // How often lately, from about 0 to 1.
  double use_of(const Condition& condition) const {
    const Body first = condition.kind == Condition::Kind::turn ? condition.second : condition.first;
    return pairings_[index_of(first, condition.second)].use;
  }
  // Whether the body is among the leading copies.
  bool leads(Body body) const { return pairings_[index_of(body, body)].attention == 1; }
  // All that it has learnt, for a rehearsal to put back.
  auto& pairings() { return pairings_; }
  double effort() const { return contacts_.effort(); }

 private:
  // Of two bodies, or of one with itself for its turn.
  struct Pairing {
    double attention = 1;
    double bulk = 1;
    double use = 1;
    double weight = 1;
    double discount = 1;  // Of a turn's breach, or of one that takes a new condition.
    double load = 0;
    bool by_tiles = false;          // And not by discs.
    bool closely_by_tiles = false;  // And not by fine discs.
    Stance first = {};
    Stance second = {};
    const std::vector<NoFit>* no_fits = nullptr;

    void weigh(double factor = 1) { weight = bulk * use * use * use * factor; }
  };

  bool beats(Body first, Body second, double factor, double depth);
  // A shallower breach with this weight would change neither the choice nor the depth.
  double least_of_note(double weight) const { return std::max(leeway_, std::min(best_.score / weight, best_.depth)); }
  void weigh_by_loads();
  void among_known();
  double turn_breach(Body body) const;
  void among_no_fits(Body first, Body second);
  void among_discs(int most_discs);
  void try_discs_at(Point point, Body first, Body second, const Configuration& configuration);
  bool suits_tiles(Body first, Body second, size_t most_tiles) const;
  void among_tiles(Body first, Body second);
  void narrow_normal();
  bool takes_disc_at_corner(const Condition& normal, const cores::PairCell& cell, size_t side);
  Disc disc_in(const Form& form, Point point) const;
  void among_contacts();
  void try_discs(Body first, const Disc& a, Body second, const Disc& b);
  void settle_angles_first();
  void narrow_cell_first();
  void try_discs_between(Body first, Body second, const Configuration& configuration);
  size_t index_of(Body first, Body second) const { return first.number() * model_.bodies() + second.number(); }
  Pairing& pairing_of(Body first, Body second) { return pairings_[index_of(first, second)]; }
  double discount(Body first, Body second) { return pairing_of(first, second).discount; }
  double weight(Body first, Body second) { return pairing_of(first, second).weight; }

  const DiscModel& model_;

  void (*move_discs_)(const DiscArray&, int, const float (&)[4], DiscArray&);
  DeepestPair (*deepest_pair_)(const DiscArray&, int, const DiscArray&, int, float);
  NoFitCache no_fits_;
  ContactFinder contacts_;
  const Hypothesis* hypothesis_ = nullptr;
  const Conditions* conditions_ = nullptr;
  Relaxation* relaxation_ = nullptr;
  Body first_body_;       // The container, if there is an obstacle.
  PerBody<bool> listed_;  // Its allowed angles are a few points.
  PerBody<double> bulks_;
  PerBody<std::vector<Body>> likes_;  // Those of the same area, itself included.
  std::vector<Copy> largest_first_;
  PerBody<DiscArray> moved_;
  std::vector<Pairing> pairings_;
  std::vector<size_t> promising_;  // Of the contacts.
  std::vector<LinearProgram::Load> loads_;
  bool needs_discs_ = true;
  bool needs_contacts_ = true;
  bool ends_in_tiles_ = false;
  double leeway_ = 0;
  Breach best_;
};

}  // namespace snug
