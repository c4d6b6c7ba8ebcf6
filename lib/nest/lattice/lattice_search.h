// The lattice that holds all copies of one part in the least container. The densest need not be it, since the rims
// and a whole number of rows count too.
#pragma once

#include "model/random.h"
#include "nest/lattice/laying.h"

namespace snug {

class LatticeSearch {
 public:
  // `to_beat` is a size that is known to hold the part's copies.
  LatticeSearch(const Scene& scene, size_t part, const Size& to_beat);

  // Tries one more bearing. False if none is left.
  bool step();
  // Of the part's copies alone.
  std::optional<Configuration> best() const;
  // A start for the walk, once all steps are done: a lattice that nearly fits the size. Copies that find no place in it
  // are thrown in anywhere. Safe to call from several threads.
  std::optional<Configuration> near_fit(const Size& size, Random& random, double& effort) const;
  double effort() const { return effort_ + maker_.effort(); }

 private:
  struct Winner {
    Lattice lattice;
    Point origin;
    Bearing bearing;
  };

  void try_bearing(Bearing bearing, int steps);
  Enclosure least_enclosure(Laying& laying, Point origin) const;
  Size shrunk(double share) const;

  const Scene& scene_;
  size_t part_;
  size_t copies_;
  RowMaker maker_;
  std::vector<Bearing> bearings_;
  size_t steps_done_ = 0;
  Enclosure enclosure_;  // The least so far.
  std::optional<Winner> winner_;
  std::vector<Lattice> dense_;
  double least_area_ = kInfinity;  // Per copy, of any lattice.
  double effort_ = 0;
};

}  // namespace snug
