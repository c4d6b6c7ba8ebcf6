// Lines and curves as drawings hold them. Every curve becomes rational Bezier segments, which an affine map keeps
// exact.
#pragma once

#include <span>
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

  template <class Visit>
  void for_each_segment(Visit&& visit) const {
    for (size_t from = 0, to = 1; to < nodes.size(); ++to) {
      if (!nodes[to].on_curve) continue;
      visit(std::span(nodes).subspan(from, to - from + 1));
      from = to;
    }
  }
};

// Of any curve but a text. A closed one ends where it starts.
Path path_of(const Curve& curve);

// Takes the first `share` off a Bezier segment, by de Casteljau's scheme.
std::vector<PathNode> take_front(std::vector<PathNode>& segment, double share);

}  // namespace snug::drawing
