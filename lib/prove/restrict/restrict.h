// Restriction (Milenkovic 1999, section 2.3): constraints are added to a hypothesis, and no solution is lost.
//
// The result depends only on the scene, the hypothesis and the rules, so a filter repeats the search's step exactly.
// Sectors are kept but not used.
#pragma once

#include <functional>

#include "prove/restrict/root.h"

namespace snug {

struct Rules {
  bool root = true;       // The walls and no-fit polygons for the present angles and limit.
  bool geometric = true;  // Triples, to a fixed point.
  bool linear = true;
  friend bool operator==(Rules, Rules) = default;
};

// One for each thread. The scene must outlive it.
class Restrictor {
 public:
  explicit Restrictor(const Scene& scene) : precision_(scene), root_(scene, precision_) {}
  Restrictor(const Restrictor&) = delete;
  Restrictor& operator=(const Restrictor&) = delete;

  // False if the hypothesis has no solution; if a region became empty, it is left there to be seen. After `stop`, what
  // is left holds, but is not all that could be found. The limit must be finite, unless the container is fixed.
  bool restrict(Hypothesis& hypothesis, Rules rules = {}, const std::function<bool()>& stop = {});

  const Precision& precision() const { return precision_; }
  // Since the last call: roughly microseconds, computed and not measured.
  double take_effort();

 private:
  bool apply(const Hypothesis& hypothesis, PairTable& table, Rules rules, const std::function<bool()>& stop);
  bool apply_triples(const Hypothesis& hypothesis, PairTable& table, const std::function<bool()>& stop);

  Precision precision_;
  RootRule root_;
  size_t vertices_ = 0;
  size_t solves_ = 0;
};

}  // namespace snug
