// A mould is a convex core around its pivot, one way up and at one level. Two of them give standoffs that hold in the
// mean. docs/proof-format.md has the argument.
#pragma once

#include "proof/shapes.h"

namespace snug::proof {

class Mould {
 public:
  Mould(std::span<const Corner> core, bool flipped, size_t steps);

  // In which the pair's standoffs are counted.
  double grain(const Mould& second) const { return (radius_ + second.radius_) * 0x1p-30; }
  // For each view of this mould, with the second turned so many steps further.
  std::vector<int> standoffs(const Mould& second, size_t twist) const;
  // For a push of length 1.
  double mean_error(const Mould& second) const;

 private:
  struct Edge {
    Point end;
    double normal = 0;
    double height = 0;
    double length = 0;
    std::vector<double> secants = {};  // Lowered, by view.
  };

  double low_secant(double angle) const;
  double low_reach(double angle) const;

  size_t steps_;
  double step_;
  std::vector<Edge> edges_;
  double radius_ = 0;
  double inradius_ = kInfinity;
};

}  // namespace snug::proof
