// The cuts of cells: the `apart` rows of docs/proof-format.md, which has their argument.
// Far fewer cells than nodes occur, so their cuts are kept.
#pragma once

#include <bit>
#include <cstdint>
#include <unordered_map>

#include "lp/dense_simplex.h"
#include "prove/cores/pair_cell.h"

namespace snug::cores {

inline std::uint64_t mixed(std::uint64_t hash, std::uint64_t more) {
  hash = (hash ^ more ^ more >> 32U) * 0x9E3779B97F4A7C15U;
  hash = (hash ^ hash >> 29U) * 0xBF58476D1CE4E5B9U;
  return hash ^ hash >> 32U;
}
inline std::uint64_t mixed(std::uint64_t hash, double more) { return mixed(hash, std::bit_cast<std::uint64_t>(more)); }

// dot(push, where the second's point lies - where the first's lies) >= floor, but for the rounding of places.
struct CellCut {
  double angle = 0;
  Point push;
  std::array<Point, 2> points;
  double floor = 0;
  std::uint64_t number = 0;  // No two cuts have the same.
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

class CellCuts {
 public:
  struct Kept {
    std::vector<CellCut> cuts;
    int tries = 0;

    // The one that the place breaks most, if by more than `leeway`.
    const CellCut* most_broken(const PairPlace& place, double leeway) const;
  };

  // Points are short decimals when multiplied by `unit`. No pivot lies farther than `far` from another.
  CellCuts(double unit, double far);

  // It stays where it is until `trim`. The seats are not looked at.
  Kept& kept(const PairCell& cell);
  // Forgets all cells if there are too many.
  void trim();
  // A new cut that the place breaks by more than `leeway`, if one is found.
  const CellCut* fresh(Kept& kept, const PairCell& cell, const PairPlace& place, double leeway);
  // The small programs that it has solved.
  std::uint64_t attempts() const { return attempts_; }

 private:
  struct Name {
    std::array<const Convex*, 2> cores;
    std::array<AngleRange, 3> ranges;
    double gap;

    friend bool operator==(const Name&, const Name&) = default;
  };
  struct Hash {
    size_t operator()(const Name& name) const;
  };

  std::optional<CellCut> make(const PairCell& cell, const PairPlace& place, AngleRange pushes);
  void start_program(const PairCell& cell, const PairPlace& place, AngleRange pushes);
  void add_spell(const Spell& spell, size_t side, size_t end, Point shift);

  double unit_;
  double far_;
  double decimals_;
  std::unordered_map<Name, Kept, Hash> cells_;
  std::uint64_t attempts_ = 0;
  DenseSimplex program_;
  Point middle_;                                             // Of the pushes.
  std::array<Point, 2> middle_turns_;                        // Of each side.
  std::array<std::array<std::vector<Spell>, 2>, 2> spells_;  // By side and end.
};

}  // namespace snug::cores
