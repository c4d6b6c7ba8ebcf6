// Picks the condition to split: roughly, the one that the relaxation's solution breaks most.
// The choice decides how fast the search ends, never what it proves.
#pragma once

#include "compact/contacts.h"
#include "prove/sectors/breach.h"
#include "prove/sectors/moved_discs.h"
#include "prove/sectors/pairings.h"

namespace snug {

class BreachFinder {
 public:
  explicit BreachFinder(const DiscModel& model);

  // At the start of a hypothesis. Conditions from before it must be gone.
  void start(const Hypothesis& hypothesis, size_t leading_copies, bool with_normals);
  // Breaches within the leeway of the rows are passed over, since no split would make them go away. A score of 0 means
  // that there are no others.
  const Breach& find(const Conditions& conditions, Relaxation& relaxation, double leeway);
  Pairings& pairings() { return pairings_; }
  double effort() const { return contacts_.effort(); }

 private:
  // The no-fit polygons of two bodies, at the angles that they last had.
  struct Settled {
    Stance first = {};
    Stance second = {};
    const std::vector<NoFit>* no_fits = nullptr;
  };

  bool beats(Body first, Body second, double factor, double depth);
  // A shallower breach with this weight would change neither the choice nor the depth.
  double least_of_note(double weight) const { return std::max(leeway_, std::min(best_.score / weight, best_.depth)); }
  void among_known();
  double turn_breach(Body body) const;
  void among_no_fits(Body first, Body second);
  void among_discs(int most_discs);
  void try_discs_at(Point point, Body first, Body second, const Configuration& configuration);
  void among_tiles(Body first, Body second);
  void among_contacts();
  void try_discs(Body first, const Disc& a, Body second, const Disc& b);
  void try_discs_between(Body first, Body second, const Configuration& configuration);
  double discount(Body first, Body second) const { return pairings_.of(first, second).discount; }

  const DiscModel& model_;
  Pairings pairings_;
  MovedDiscs moved_;
  NoFitCache no_fits_;
  ContactFinder contacts_;
  const Hypothesis* hypothesis_ = nullptr;
  const Conditions* conditions_ = nullptr;
  Relaxation* relaxation_ = nullptr;
  Body first_body_;  // The container, if there is an obstacle.
  std::vector<Settled> settled_;
  std::vector<size_t> promising_;  // Of the contacts.
  double leeway_ = 0;
  Breach best_;
};

}  // namespace snug
