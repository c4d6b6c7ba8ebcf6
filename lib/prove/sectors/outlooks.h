// Where to split the bearing of two parts that only tilt.
//
// Once it is known about which angle each tilts, their standoff is nearly one polygon around the first pivot: their
// outlook. Between two of its convex corners the room outside is convex, so a cone that ends at those loses nothing.
#pragma once

#include <unordered_map>

#include "prove/sectors/condition.h"
#include "prove/sectors/sector_model.h"

namespace snug {

class Outlooks {
 public:
  explicit Outlooks(SectorModel& model);

  bool any() const { return any_; }
  // The same on every thread, and below 2^56. 0 if the pair has no outlook yet.
  std::uint64_t name_of(const Conditions& conditions, const Condition& bearing) const;
  // As `split_bearing`, for one whose `outlook` is set. The same cone and outlook always give the same cases.
  void split(const Condition& bearing, std::vector<Condition>& cases);

 private:
  struct Outlook {
    std::vector<Point> corners;  // At each step of a turn.
    std::vector<int> first_ends;
  };

  std::uint64_t stance_of(const Conditions& conditions, Body body) const;
  const Outlook& outlook_of(const Condition& bearing);

  SceneStandoffs& standoffs_;
  PerBody<std::vector<AngleRange>> tilts_;  // None if the body has a wide range, or no cuts.
  bool any_ = false;
  std::unordered_map<std::uint64_t, Outlook> known_;
};

}  // namespace snug
