// The conditions that are not convex, and how each is cut into cases that are.
//
// All but the flip have one form: a vector that is linear in the variables must lie outside a convex set around the
// origin. Within a cone of less than 180 degrees, that implies lying beyond the chord between the points where the
// cone's sides leave the set, because all before the chord is within the set. Narrower cones give better chords.
#pragma once

#include <vector>

#include "search/sectors/no_fit.h"

namespace snug {

struct Condition {
  enum class Kind {
    flip,      // Of body `second`.
    turn,      // The rotation (c, s) of body `second` lies outside the unit disc, at an allowed angle.
    discs,     // From a disc's centre to another's, outside the disc of `radius`.
    pieces,    // From pivot to pivot, less the polygon's centre, outside `no_fit`.
    diagonal,  // A rectangle's (length, width), against the hyperbola of its area.
  };

  Kind kind = Kind::discs;
  bool has_cone = false;  // For a flip, whether it is decided.
  bool flipped = false;
  int depth = -1;  // Of the decision that last narrowed it, or -1.
  size_t first = 0;
  size_t second = 0;

  Point low = {};  // The cone's sides, counter-clockwise, as unit vectors.
  Point high = {};
  AngleRange range = {};  // The same in degrees, for a turn or a diagonal. Set even without a cone.

  Point from = {};
  Point to = {};
  double radius = 0;

  const NoFit* no_fit = nullptr;
  size_t first_edge = 0;
  size_t edges = 0;

  void set_range(AngleRange degrees);
};

// Each replaces `cases` by conditions that together cover the given one. `now` is the vector's present value. No
// cases means that the cone is as narrow as doubles allow.
void split_flip(const Condition& flip, std::vector<Condition>& cases);
// `allowed` is merged, and holds both ends of the turn's range.
void split_turn(const Condition& turn, const AngleSet& allowed, std::vector<Condition>& cases);
void split_discs(const Condition& discs, Point now, std::vector<Condition>& cases);
void split_pieces(const Condition& pieces, std::vector<Condition>& cases);
void split_diagonal(const Condition& diagonal, std::vector<Condition>& cases);

}  // namespace snug
