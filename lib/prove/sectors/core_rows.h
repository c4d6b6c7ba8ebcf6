// The rows that keep two convex tiles apart, once the normal between them has a cone. Unlike discs, they lose nothing
// where flat edges slide along each other, or where a part is thin.
#pragma once

#include "prove/cores/cell_cuts.h"
#include "prove/sectors/condition.h"
#include "prove/sectors/linear_program.h"

namespace snug {

class CoreRows {
 public:
  CoreRows(const DiscModel& model, const LinearProgram& program);

  // Not if it has too many tiles or vertices.
  static bool serves(const Form& form);
  // None unless the body is served and its flip is decided.
  std::span<const cores::Convex> tiles(const Conditions& conditions, Body body);
  // The solution's, with an angle that the body's turn has.
  const cores::Seat& seat(const Conditions& conditions, Body body);
  // It holds until the next call.
  cores::PairCell cell_of(const Conditions& conditions, const Condition& normal);
  // Whether the solution has the first tile of each overlap by more than `above`. True if one is not served.
  bool first_tiles_clash(const Conditions& conditions, Body first, Body second, double above);

  // Before the rows of a node.
  void start(const Conditions& conditions);
  // For each normal, at most one cut that the solution breaks by more than `leeway`. False if there was none.
  bool add_broken(const Conditions& conditions, double leeway, bool fresh, LinearProgram& program);
  double effort() const;

 private:
  struct Seated {
    Point rotation{kInfinity, 0};
    AngleRange turn = {};
    cores::Seat seat = {};
  };

  const DiscModel& model_;
  const LinearProgram& program_;
  std::vector<std::optional<std::vector<cores::Convex>>> tiles_;  // Of each part, each way up, once needed.
  cores::CellCuts cuts_;
  std::vector<std::pair<const Condition*, cores::CellCuts::Kept*>> normals_;
  PerBody<Seated> seats_;
  std::array<cores::Cone, 3> cones_;
};

}  // namespace snug
