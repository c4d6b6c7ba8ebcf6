// Picks the quantity to split: roughly, the one that lets the program's solution be farthest from a layout.
// The choice decides how long a proof is, never whether it is right.
#pragma once

#include "prove/written/node_program.h"

namespace snug::written {

struct Choice {
  double score = 0;  // 0 if nothing is broken by more than the leeway.
  double depth = 0;  // The worst breach seen, as a length.
  Quantity quantity;
};

class Chooser {
 public:
  Chooser(const Cast& cast, const Conditions& conditions, NodeProgram& program);

  const Choice& choose(double leeway);
  // After all cases of a quantity are closed: whether their proofs used it.
  void learn(Quantity quantity, bool was_needed);

 private:
  // Of two actors, or of one with itself for its turn.
  struct Pairing {
    double bulk = 1;
    double use = 1;
    double weight = 1;
  };

  Pairing& pairing(size_t first, size_t second) { return pairings_[first * cast_.actors().size() + second]; }
  void consider(Quantity quantity, double weight, double depth);
  double turn_breach(size_t actor) const;
  void among_cores(size_t looked_at, size_t most);
  std::optional<Quantity> loosest_by_bearing(size_t first, size_t second);
  std::optional<Quantity> with_chip(Quantity pair, size_t actor) const;
  Quantity loosest_of_cell(Quantity pair) const;

  const Cast& cast_;
  const Conditions& conditions_;
  NodeProgram& program_;
  std::vector<Pairing> pairings_;
  std::array<std::vector<size_t>, 2> near_;
  double leeway_ = 0;
  Choice best_;
};

}  // namespace snug::written
