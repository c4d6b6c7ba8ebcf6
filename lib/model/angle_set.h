// The angles by which a part may turn, in degrees.
#pragma once

#include <vector>

namespace snug {

// Counter-clockwise from `low` to `high`, both included. low <= high; a width of 360 or more is every angle.
struct AngleRange {
  double low = 0;
  double high = 360;

  double width() const { return high - low; }
  double middle() const { return (low + high) / 2; }
  friend bool operator==(const AngleRange&, const AngleRange&) = default;
};

// A union of ranges, which may overlap and come in any order.
struct AngleSet {
  std::vector<AngleRange> ranges{AngleRange{}};

  bool is_any() const;
  // Only single angles, and no range.
  bool is_listed() const;
  bool is_single() const { return ranges.size() == 1 && ranges[0].width() == 0; }
  // Whether some turn by 360 brings `angle` within `slack` of a range.
  bool allows(double angle, double slack = 0) const;
  // The allowed angle nearest to `angle`, as a number within one of the ranges. The set must not be empty.
  double nearest(double angle) const;
  // The same set as disjoint ranges in rising order, within one turn.
  AngleSet merged() const;
  // What lies between the two numbers, with no turn by 360.
  AngleSet clipped(AngleRange to) const;
  // Each range wider by `degrees` at both ends.
  AngleSet widened(double degrees) const;
  friend bool operator==(const AngleSet&, const AngleSet&) = default;
};

}  // namespace snug
