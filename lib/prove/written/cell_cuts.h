// A cell is two cores, a range for the normal between them, and one for each turn. Its cuts are the `apart` rows of
// docs/proof-format.md. Far fewer cells than nodes occur, so their cuts are kept.
#pragma once

#include <unordered_map>

#include "lp/dense_simplex.h"
#include "prove/written/conditions.h"

namespace snug::written {

// dot(push, where the second's point lies - where the first's lies) >= floor.
struct CellCut {
  double angle = 0;
  Point push;
  std::array<Point, 2> points;
  double floor = 0;
  std::uint64_t key = 0;
};

// Where a relaxation has put a pair. Its rotations may be shorter than 1.
struct PairPlace {
  Point apart;
  std::array<Point, 2> rotations;

  double breach(const CellCut& cut) const {
    return cut.floor -
           dot(cut.push, apart + rotated(cut.points[1], rotations[1]) - rotated(cut.points[0], rotations[0]));
  }
};

struct Cell {
  std::uint64_t key = 0;
  std::vector<CellCut> cuts;
  int tries = 0;
};

class CellCuts {
 public:
  explicit CellCuts(const Cast& cast);

  // It stays where it is until `trim`.
  Cell& cell(const Conditions& conditions, const Condition& normal);
  // Forgets all cells if there are too many, and says so.
  bool trim();
  // The cut that the place breaks most, about. A small linear program proposes it, and its floor is found exactly.
  // The program favours a push that leans far from the normals, however little that gains, so it must be asked for.
  std::optional<CellCut> make(const Conditions& conditions, const Condition& normal, const PairPlace& place,
                              bool sideways);
  size_t made = 0;

 private:
  void start_program(const Conditions& conditions, const Condition& normal, const PairPlace& place, bool sideways);
  void add_spell(const Spell& spell, size_t side, size_t end, Point shift);

  const Cast& cast_;
  double decimals_;
  std::unordered_map<std::uint64_t, Cell> cells_;
  DenseSimplex program_;
  Point middle_;                                             // Of the normals.
  std::array<Point, 2> middle_turns_;                        // Of each side.
  std::array<std::array<std::vector<Spell>, 2>, 2> spells_;  // By side and end.
};

}  // namespace snug::written
