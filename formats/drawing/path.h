// Lines and curves as drawings hold them. Every curve becomes rational Bezier segments, which an affine map keeps
// exact.
#pragma once

#include <vector>

#include "formats/document/curve.h"

namespace snug::drawing {

// A segment runs from one node on the curve to the next. The nodes between them are its control points.
struct PathNode {
  Point at;
  double weight = 1;
  bool on_curve = true;
};

struct Path {
  std::vector<PathNode> nodes;

  Point end() const { return nodes.back().at; }
  // Also starts a path.
  void line_to(Point to) { nodes.push_back({to}); }
  void control(Point at) { nodes.push_back({at, 1, false}); }
  // The image under `frame` of the unit circle, from `start` on by `sweep` degrees. An empty path starts there;
  // another must end there already.
  void arc(const Affine& frame, double start, double sweep);
  // A circular arc whose `bulge` is the tangent of a quarter of its angle, counter-clockwise if positive.
  void bulge_to(Point to, double bulge);
  void transform(const Affine& map);
};

// A rational B-spline. The weights of `controls` must be positive. Throws an InputError if the knots do not fit.
Path spline_path(size_t degree, const std::vector<PathNode>& controls, const std::vector<double>& knots);
// The cubic spline through the points, by chord length. An end without a tangent (a zero vector) has no curvature.
Path fitted_path(std::vector<Point> points, bool closed, Point start_tangent, Point end_tangent);

// The point `share` of the way from a to b in homogeneous coordinates.
PathNode blend(const PathNode& a, const PathNode& b, double share);

}  // namespace snug::drawing
