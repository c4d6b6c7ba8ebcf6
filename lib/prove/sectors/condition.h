// The conditions that are not convex, and how each is cut into cases that are.
//
// All but the flip and the normal have one form: a vector that is linear in the variables must lie outside a convex set
// around the origin. Within a cone of less than 180 degrees, that implies lying beyond the chord between the points
// where the cone's sides leave the set, because all before the chord is within the set. Narrower cones give better
// chords.
#pragma once

#include <span>
#include <vector>

#include "prove/sectors/cuts/cell.h"
#include "prove/sectors/no_fit.h"
#include "prove/sectors/nogoods.h"

namespace snug {

struct Condition {
  enum class Kind {
    flip,      // Of body `second`.
    turn,      // The rotation (c, s) of body `second` lies outside the unit disc, at an allowed angle.
    discs,     // From a disc's centre to another's, outside the disc of `radius`.
    bearing,   // As `discs`, for those on the pivots. Its cone and both turns make a cell, which has cuts.
    tiles,     // From pivot to pivot, less the polygon's centre, outside `no_fit`.
    normal,    // The direction of the shortest way from a tile of one to a tile of the other. See core_rows.h.
    diagonal,  // A rectangle's (length, width), against the hyperbola of its area.
  };

  Kind kind = Kind::discs;
  bool has_cone = false;  // For a flip, whether it is decided.
  bool flipped = false;
  int depth = -1;  // Of the decision that last narrowed it, or -1.
  int choice = Nogoods::kNoChoice;
  Body first = {};
  Body second = {};

  Point low = {};  // The cone's sides, counter-clockwise, as unit vectors.
  Point high = {};
  AngleRange range = {};  // The same in degrees, for a turn, a bearing, a normal or a diagonal, even without a cone.
  StepRange steps = {};   // And in steps.

  Point from = {};
  Point to = {};
  double radius = 0;

  std::uint64_t outlook = 0;  // Of a bearing that is split at corners. See outlooks.h.

  std::array<std::uint8_t, 2> tiles = {};
  const NoFit* no_fit = nullptr;
  size_t first_edge = 0;
  size_t edges = 0;

  void set_range(AngleRange degrees);
};

// The conditions of a node. The flips, turns, diagonal and bearings come first, so that each has a fixed place.
class Conditions {
 public:
  void reset(size_t copies) {
    copies_ = copies;
    all.assign(first_pair_index(), {});
  }
  static size_t flip_index(Body body) { return 2 * body.number(); }
  static size_t turn_index(Body body) { return 2 * body.number() + 1; }
  size_t diagonal_index() const { return 2 * copies_ + 2; }
  // Of two copies, the first before the second.
  size_t bearing_index(Body first, Body second) const {
    return diagonal_index() + (second.number() - 1) * (second.number() - 2) / 2 + first.number();
  }
  size_t first_pair_index() const { return bearing_index(kFirstCopy, Body(copies_ + 1)); }

  const Condition& flip(Body body) const { return all[flip_index(body)]; }
  const Condition& turn(Body body) const { return all[turn_index(body)]; }
  const Condition& bearing(Body first, Body second) const { return all[bearing_index(first, second)]; }
  std::span<const Condition> bearings() const { return {&all[diagonal_index()] + 1, all.data() + first_pair_index()}; }

  std::vector<Condition> all;

 private:
  size_t copies_ = 0;
};

// Each replaces `cases` by conditions that together cover the given one. `now` is the vector's present value. No
// cases means that the cone is as narrow as doubles allow.
void split_flip(const Condition& flip, std::vector<Condition>& cases);
// `allowed` is merged, and holds both ends of the turn's range.
void split_turn(const Condition& turn, const AngleSet& allowed, std::vector<Condition>& cases);
void split_discs(const Condition& discs, Point now, std::vector<Condition>& cases);
void split_bearing(const Condition& bearing, bool is_convex, std::vector<Condition>& cases);
void split_normal(const Condition& normal, std::vector<Condition>& cases);
void split_tiles(const Condition& tiles, std::vector<Condition>& cases);
void split_diagonal(const Condition& diagonal, std::vector<Condition>& cases);

}  // namespace snug
