// What a part covers at all the angles of a turn, and the no-fit polygons of such shapes (Milenkovic 1999, lemma 1).
//
// Parts are shrunk by the margin and grown by their share of the gap, and every approximation errs inward. Results are
// kept by the widths of the ranges and the angle between them, and depend on nothing but those. Not for sharing between
// threads.
#pragma once

#include <map>
#include <utility>

#include "prove/restrict/precision.h"

namespace snug {

// A region, with how far rounding may have moved its boundary the wrong way.
struct RoundedRegion {
  Region region;
  double moved = 0;
};

class Silhouettes {
 public:
  Silhouettes(const Scene& scene, const Precision& precision) : scene_(scene), precision_(precision) {}

  // Vectors t_second - t_first at which two copies collide at all their angles.
  RoundedRegion no_fit(const Hypothesis& hypothesis, Body first, Body second);
  // Likewise the places of a copy at which it collides with one of the scene's obstacles.
  RoundedRegion no_fit_of_obstacle(const Hypothesis& hypothesis, size_t obstacle, Body body);

  // The least that the copy itself reaches from its pivot in a direction, over its angles.
  double least_reach(const Hypothesis& hypothesis, Body body, Point normal) const;

  // Vertices made since the last call, as a measure of work.
  size_t take_work() { return std::exchange(work_, 0); }

 private:
  // A part with its angles counted from the start of its first range.
  struct Key {
    size_t part = 0;
    Flip flip = Flip::no;
    double clearance = 0;
    double error = 0;
    std::vector<std::pair<double, double>> ranges = {};
    auto operator<=>(const Key&) const = default;
  };

  Key key_of(const Hypothesis& hypothesis, Body body, double clearance) const;
  const RoundedRegion& outline(Copy copy, const Key& key, bool flip);
  const RoundedRegion& silhouette(Copy copy, const Key& key);
  const RoundedRegion& standing(size_t obstacle, double error);
  void trim();
  RoundedRegion sum_with_reflected(const RoundedRegion& fixed, Copy copy, const Key& key, double angle);
  template <class Map, class Make>
  const RoundedRegion& cached(Map& map, const typename Map::key_type& key, Make make);

  const Scene& scene_;
  const Precision& precision_;
  std::map<Key, RoundedRegion> outlines_;
  std::map<Key, RoundedRegion> silhouettes_;
  std::map<std::pair<size_t, double>, RoundedRegion> obstacles_;
  std::map<std::tuple<double, Key, Key>, RoundedRegion> no_fits_;
  size_t kept_ = 0;
  size_t work_ = 0;
};

}  // namespace snug
