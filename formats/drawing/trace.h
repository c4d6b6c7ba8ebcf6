// Flattened strokes. Their corners lie on the curve, and each edge remembers how far the curve strays from it, so that
// a ring can be moved to the safe side once it is known which side that is.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "formats/drawing/path.h"
#include "formats/error.h"
#include "geometry/region.h"

namespace snug::drawing {

struct TraceCorner {
  Point at;
  std::int32_t bend = 0;  // For the edge that leaves here: 0 if it is straight, and negative if it was reversed.
};

struct Trace {
  std::vector<TraceCorner> corners;  // A closed trace repeats its first corner.
  size_t stroke = 0;                 // The first of the strokes that it was made from.
  size_t pen = 0;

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
  // The trace's mirror image in the line ab.
  Trace reflected(Trace trace, Point a, Point b);
  bool met_curves() const { return bends_.size() > 1; }

 private:
  // The curve lies in the two triangles that the edge makes with these.
  struct Bend {
    std::optional<Point> left;
    std::optional<Point> right;
  };

  void add_piece(Trace& trace, std::span<const PathNode> piece, int depth);
  std::int32_t keep(const Bend& bend);
  Bend bend_of(const TraceCorner& corner) const;

  double error_;
  std::vector<Bend> bends_{Bend{}};
  size_t point_count_ = 0;
};

}  // namespace snug::drawing
