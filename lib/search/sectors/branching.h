// Picks the condition to split: roughly, the one that the relaxation's solution breaks most.
// The choice decides how fast the search ends, never what it proves.
#pragma once

#include "compact/contacts.h"
#include "search/sectors/relaxation.h"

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
  void start(const Hypothesis& hypothesis, size_t leading_copies);
  // Breaches within the leeway of the rows are passed over, since no split would make them go away. A score of 0 means
  // that there are no others.
  const Breach& find(const Conditions& conditions, Relaxation& relaxation, double leeway);
  // After all cases of a condition are closed: whether their proofs used it.
  void learn(const Condition& condition, bool was_needed);
  double effort() const { return contacts_.effort(); }

 private:
  // Of two bodies, or of one with itself for its turn.
  struct Pairing {
    double attention = 1;
    double bulk = 1;
    double use = 1;
    double weight = 1;
    Stance first = {};
    Stance second = {};
    const std::vector<NoFit>* no_fits = nullptr;
  };

  bool beats(size_t first, size_t second, double factor, double depth);
  void among_known();
  double turn_breach(size_t body) const;
  void among_no_fits(size_t first, size_t second);
  void among_discs(int most_discs);
  void try_discs_at(Point point, size_t first, size_t second, const Configuration& configuration);
  void among_contacts();
  void try_discs(size_t first, const Disc& a, size_t second, const Disc& b, double factor);
  void settle_angles_first();
  void narrow_cell_first();
  double weight(size_t first, size_t second) const { return pairings_[first * model_.bodies() + second].weight; }

  const DiscModel& model_;

  void (*move_discs_)(const DiscArray&, int, const float (&)[4], DiscArray&);
  DeepestPair (*deepest_pair_)(const DiscArray&, int, const DiscArray&, int, float);
  NoFitCache no_fits_;
  ContactFinder contacts_;
  const Hypothesis* hypothesis_ = nullptr;
  const Conditions* conditions_ = nullptr;
  Relaxation* relaxation_ = nullptr;
  size_t first_body_;         // 0 if there is an obstacle.
  std::vector<bool> listed_;  // For each body: its allowed angles are a few points.
  std::vector<double> bulks_;
  std::vector<size_t> largest_first_;
  std::vector<DiscArray> moved_;
  std::vector<Pairing> pairings_;
  std::vector<size_t> promising_;  // Of the contacts.
  double leeway_ = 0;
  Breach best_;
};

}  // namespace snug
