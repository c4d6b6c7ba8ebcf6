// Flattened strokes. Their corners lie on the curve, and each edge remembers how far the curve strays from it, so that
// a ring can be moved to the safe side once it is known which side that is.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <vector>

#include "formats/bytes/error.h"
#include "formats/drawing/path.h"
#include "geometry/region.h"

namespace snug::drawing {

// A curve lies in the two triangles that its edge makes with an apex on either side. Flattener keeps the apexes; 0 is
// for a side on which the curve does not stray.
struct Bend {
  std::uint32_t left = 0;
  std::uint32_t right = 0;

  bool is_straight() const { return left == 0 && right == 0; }
};

struct TraceCorner {
  Point at;
  // Both are of the edge that leaves here.
  Bend bend = {};
  size_t stroke = 0;
};

struct Trace {
  std::vector<TraceCorner> corners;  // A closed trace repeats its first corner.
  size_t stroke = 0;                 // The first of the strokes that it was made from.
  size_t pen = 0;                    // The first of those with the same ink.

  Point front() const { return corners.front().at; }
  Point back() const { return corners.back().at; }
  size_t edge_count() const { return corners.size() - 1; }
  Box bounds() const;
  double length() const;
  // As if it were closed.
  double area() const;
  std::vector<Point> points() const;

  void reverse();
  // The other trace must start where this one ends.
  void append(const Trace& other);
};

class Flattener {
 public:
  // No edge, and no edge moved to the safe side, is farther than `error` from its curve.
  explicit Flattener(double error) : error_(error) {}

  // Throws an InputError without a place at the limit on points.
  Trace flatten(const Path& path);
  // A closed trace as a ring that has all of the true curve on its left, or else on its right.
  Ring safe_ring(const Trace& trace, bool curve_on_left) const;
  bool met_curves() const { return apexes_.size() > 1; }

 private:
  void add_segment(Trace& trace, std::span<const PathNode> segment, int depth);
  std::uint32_t keep(std::optional<Point> apex);

  double error_;
  std::deque<Point> apexes_{Point{}};
  size_t point_count_ = 0;
};

}  // namespace snug::drawing
