// The quantities on which the search branches, and the range that each has at a node.
#pragma once

#include <span>

#include "prove/cores/cell_cuts.h"
#include "prove/sectors/cuts/cell.h"
#include "prove/written/cast.h"

namespace snug::written {

using cores::mixed;

struct Quantity {
  enum class Kind : std::uint8_t {
    flip,
    turn,
    aspect,
    bearing,  // The direction from the first actor's pivot to the second's.
    normal,   // The direction of the shortest way from a core of the first actor to one of the second.
  };

  Kind kind = Kind::flip;
  std::uint8_t first = 0;
  std::uint8_t second = 0;
  std::uint16_t first_core = 0;
  std::uint16_t second_core = 0;

  static Quantity of(Kind kind, size_t first = 0, size_t first_core = 0, size_t second = 0, size_t second_core = 0) {
    return {kind, static_cast<std::uint8_t>(first), static_cast<std::uint8_t>(second),
            static_cast<std::uint16_t>(first_core), static_cast<std::uint16_t>(second_core)};
  }
  bool is_of_pair() const { return kind >= Kind::bearing; }
  void write(Text& text) const;
  friend bool operator==(const Quantity&, const Quantity&) = default;
};

struct Condition {
  Condition() = default;
  Condition(Quantity what, AngleRange range);

  AngleRange range() const { return cone.range; }
  double width() const { return cone.range.width(); }

  Quantity quantity;
  Cone cone;
  StepRange steps;        // For a turn or a bearing.
  std::uint64_t key = 0;  // A hash of the quantity and the range.
  int depth = -1;         // Of the decision that made it, or -1.
};

// From the root to a node. Each condition is narrower than any before it on the same quantity.
using Path = std::vector<Condition>;

// The narrowest condition on each quantity. A bearing or a normal has one only once it has been split.
class Conditions {
 public:
  explicit Conditions(const Cast& cast);

  const Condition& flip(size_t actor) const { return all_[2 * actor + 1]; }
  const Condition& turn(size_t actor) const { return all_[2 * actor + 2]; }
  const Condition& aspect() const { return all_[0]; }
  // The bearings and the normals.
  std::span<const Condition> of_pairs() const { return std::span(all_).subspan(2 * cast_.actors().size() + 1); }
  // One of a pair that has not been split has a full turn.
  Condition find(Quantity quantity) const;

  size_t flipped(size_t actor) const { return flip(actor).range().low > 0 ? 1 : 0; }
  const Side& side(size_t actor) const { return cast_.actors()[actor].figure->sides[flipped(actor)]; }
  const Convex& first_core(Quantity normal) const { return side(normal.first).cores[normal.first_core]; }
  const Convex& second_core(Quantity normal) const { return side(normal.second).cores[normal.second_core]; }

  const Path& path() const { return path_; }
  // What the last decision took the place of.
  const Condition& replaced() const { return replaced_.back(); }
  void push(const Condition& decision);
  void pop();

  // Cases that together cover the condition. None if it cannot be split.
  void split(const Condition& whole, std::vector<Condition>& cases) const;

 private:
  size_t index_of(Quantity quantity) const;
  std::vector<double> ends_between_edges(const Condition& normal) const;

  const Cast& cast_;
  std::vector<Condition> all_;
  Path path_;
  Path replaced_;
};

}  // namespace snug::written
