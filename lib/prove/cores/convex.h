// Convex polygons, and how two of them lie to each other.
#pragma once

#include <optional>

#include "geometry/region.h"
#include "model/angle_set.h"

namespace snug::cores {

// A range of angles, with the unit vectors at its ends.
struct Cone {
  AngleRange range;
  Point low = {};
  Point high = {};

  static Cone of(AngleRange range) { return {range, direction(range.low), direction(range.high)}; }
};

// Where a body's pivot lies, and its turn both as a unit vector and in degrees.
struct Seat {
  Point at = {};
  Point turn{1, 0};
  double angle = 0;

  Point of(Point point) const { return at + rotated(point, turn); }
};

// With the turn of the cone that is nearest to the rotation, which may have any length.
Seat seat_within(const Cone& turns, Point at, Point rotation);

// The turns, less than half a circle of them, in which one corner lies farthest out along some direction.
struct Spell {
  Point corner;
  Point from;
  Point to;
};

class Convex {
 public:
  // The ring turns left at each corner. It is seen from the pivot, in the unit, and mirrored if so asked.
  Convex(const Ring& ring, Point pivot, double unit, bool mirrored);

  // Of the edges' normals, in rising order. The edge from each corner has that corner's number.
  const std::vector<double>& angles() const { return angles_; }
  Point centre() const { return centre_; }
  const Ring& corners() const { return corners_; }
  // The mean of its corners, which no other tile of the same body has.
  Point middle() const;
  double radius() const { return radius_; }

  // The corner that lies farthest out at this angle.
  Point corner_at(double angle) const { return corners_[first_edge_from(angle)]; }
  double reach(Point along) const;
  // Replaces `spells` by those for this normal, whose unit vector is `along`. Together they cover the turns.
  void list_spells(double normal, Point along, const Cone& turns, std::vector<Spell>& spells) const;

  // How far the two must move to be `gap` apart, if that is more than `above`. Otherwise at most `above`.
  friend double overlap(const Convex& a, const Seat& of_a, const Convex& b, const Seat& of_b, double gap, double above);

 private:
  struct Nearness {
    double depth = kInfinity;
    double squared_distance = kInfinity;
  };

  size_t next(size_t corner) const { return corner + 1 == corners_.size() ? 0 : corner + 1; }
  size_t first_edge_from(double angle) const;
  bool sinks(const Convex& other, const Seat& seen, double above, Nearness& nearness) const;

  Ring corners_;
  std::vector<Point> normals_;
  std::vector<double> angles_;
  Point centre_;
  double radius_ = 0;
};

// The least of dot(push, corner - point), turned, over the spells.
double least_reach(const std::vector<Spell>& spells, Point push, Point point);

}  // namespace snug::cores
