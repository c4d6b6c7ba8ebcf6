// Gives each outline the strokes that it was made from, and those that lie on it, as entities.
//
// A stroke goes whole to a part that uses all of it, so an edge that two parts share goes to both. Of a longer stroke,
// each part gets its own piece.
#pragma once

#include <vector>

#include "formats/drawing/reading.h"

namespace snug::drawing {

class EntityFinder {
 public:
  explicit EntityFinder(Reading& reading);

  // In the order of cutting. Appends to `room` the lines that may stray from the outline's polygon.
  std::vector<Entity> entities_of(size_t outline, std::vector<Polyline>& room);

 private:
  // Edges in a row that come from one stroke. Without a trace, all of a stroke that repeats another.
  struct Run {
    size_t outline;
    size_t stroke;
    Role role;
    const Trace* trace = nullptr;
    size_t first = 0;
    size_t last = 0;  // A corner.
    enum class Take : char { whole, piece, nothing } take = Take::whole;
  };

  void add_runs(const Trace& trace, size_t outline, Role role);
  void settle_stroke(std::span<const size_t> runs);
  void add_repeat(size_t stroke);
  Curve piece_for(const Run& run) const;
  void add_joints(const Run& run, const Entity& entity, std::vector<Entity>& entities, std::vector<Polyline>& room);

  Reading& reading_;
  std::vector<Run> runs_;  // By outline.
};

}  // namespace snug::drawing
