// Sorts closed traces into outlines, holes and the islands in them.
//
// A loop inside another is its hole, and a loop inside a hole is an outline again. Loops that cross, lie side by side,
// or are pushed into the same corner are parts of their own. A loop that repeats another counts once.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "formats/drawing/chain.h"
#include "formats/drawing/drawing.h"

namespace snug::drawing {

class Loop {
 public:
  enum class Use { outline, hole, mark, doubled };
  enum class Doubt { none, pocket, engraving, counterbore, rim, over_edge };
  enum class Side { outside, on, inside };

  explicit Loop(Trace closed);

  Side side_of(Point point, double reach, Effort& effort) const;
  // Whether the segment passes from well on one side of an edge to well on the other.
  bool is_cut_by(Point a, Point b, double reach, Effort& effort) const;
  const BoxTree& edges() const;
  // Frees the index that edges() builds, unless it would be slow to build again.
  void forget_edges() const;

  Trace trace;  // Counter-clockwise.
  Box box;
  double area;
  int winding;  // As it was drawn: 1 or -1.
  Use use = Use::outline;
  Role role = Role::mark;  // If its use is as a mark.
  Doubt doubt = Doubt::none;
  bool is_blocked = false;       // A hole in which nothing may be placed.
  std::optional<size_t> parent;  // The loop that directly encloses it.

 private:
  mutable std::optional<BoxTree> edges_;
};

struct Enclosure {
  std::vector<Loop> loops;
  std::optional<Point> overlap;  // Where two outlines overlap that nothing in the file keeps apart.
};

// Without these, loops are sorted by their geometry alone.
struct Judge {
  // Whether a loop that reaches the edge of a larger outline belongs to it all the same.
  std::function<bool(const Loop& loop, const Loop& outline)> belongs_to;
  // May change the use of a hole or an island, once its parent is settled.
  std::function<void(Loop& loop, const Loop& parent)> settle;
};

Enclosure find_enclosure(std::vector<Trace> closed, const Drawing& drawing, Nearness nearness, Effort& effort,
                         const Judge& judge = {});

}  // namespace snug::drawing
