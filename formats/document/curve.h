// A line, curve or text as it was drawn. All that a motion changes is held in points, so moving those moves it.
#pragma once

#include <array>
#include <span>
#include <string>
#include <vector>

#include "geometry/point.h"

namespace snug {

struct Affine {
  Point x_axis{1, 0};
  Point y_axis{0, 1};
  Point origin{};

  static Affine moving(Point by) { return {{1, 0}, {0, 1}, by}; }
  static Affine scaling(double x, double y) { return {{x, 0}, {0, y}}; }
  static Affine turning(double degrees) { return {direction(degrees), left_normal(direction(degrees))}; }
  // In the line ab.
  static Affine reflecting(Point a, Point b);

  Point operator()(Point p) const { return p.x * x_axis + p.y * y_axis + origin; }
  // First `inner`, then this.
  Affine operator*(const Affine& inner) const {
    const Affine linear{x_axis, y_axis};
    return {linear(inner.x_axis), linear(inner.y_axis), (*this)(inner.origin)};
  }
  bool mirrors() const { return cross(x_axis, y_axis) < 0; }
  // Whether circles stay circles.
  bool keeps_shape() const;
  // What it does to lengths, on average.
  double stretch() const { return std::sqrt(std::abs(cross(x_axis, y_axis))); }
};

// What the points of a curve mean. A frame is an origin and the tips of its two axes.
enum class CurveForm : char {
  point,     // One point. A second gives the direction of a notch.
  line,      // Two ends.
  path,      // A start, and the points of each step.
  polyline,  // The same, drawn as DXF's old POLYLINE.
  arc,       // The frame of an ellipse or a circle.
  ellipse,   // The same, drawn as an ellipse even if it is round.
  spline,    // Control points.
  fitted,    // The points that a spline passes, and then the tips of the tangents at its two ends.
  text,      // A frame one letter high at the start of the baseline, and the point that the text is aligned to.
  mtext,     // The same for a paragraph, with DXF's formatting codes.
};

// A step of a path. Its last point is its end.
enum Step : char {
  kLineStep = 'l',
  kArcStep = 'a',        // Before it: the middle of the circular arc.
  kQuadraticStep = 'q',  // One control point.
  kCubicStep = 'c',      // Two control points.
  kEllipseStep = 'e',    // The centre, and the point a quarter turn on from the start.
};

// 0 for a letter that is no step.
size_t point_count(char step);

struct Curve {
  CurveForm form = CurveForm::path;
  std::vector<Point> points = {};
  bool closed = false;               // Of a path, which a line then closes, or of a fitted spline.
  std::string steps = {};            // Of a path.
  double start = 0;                  // Of an arc, in degrees from the first axis toward the second.
  double sweep = 360;                // Of an arc.
  std::vector<double> knots = {};    // Of a spline. Their number gives its degree.
  std::vector<double> weights = {};  // Of a spline, unless all are 1.

  static Curve framed(CurveForm form, const Affine& frame);
  static Curve arc(const Affine& frame, double start, double sweep);

  bool is_arc() const { return form == CurveForm::arc || form == CurveForm::ellipse; }
  bool is_text() const { return form == CurveForm::text || form == CurveForm::mtext; }
  bool has_steps() const { return form == CurveForm::path || form == CurveForm::polyline; }
  Affine frame() const { return {points[1] - points[0], points[2] - points[0], points[0]}; }
  size_t degree() const { return knots.size() - points.size() - 1; }

  // Also starts a path.
  void line_to(Point to);
  void step(Step kind, std::initializer_list<Point> through);
  // A circular arc whose `bulge` is the tangent of a quarter of its angle, counter-clockwise if positive.
  void bulge_to(Point to, double bulge);
  // The image under `frame` of the unit circle, from the path's end at `from` on by `by` degrees to `to`.
  void arc_to(const Affine& frame, double from, double by, Point to);
  void transform(const Affine& map);
  // The steps of another path, after a line to its start if that is elsewhere.
  void append(const Curve& path);

  // Calls visit(step, points) with the step's start before its own points. The closing line is a step too.
  template <class Visit>
  void for_each_step(Visit&& visit) const {
    size_t at = 0;
    for (const char kind : steps) {
      visit(Step(kind), std::span(points).subspan(at, point_count(kind) + 1));
      at += point_count(kind);
    }
    if (!closed || points.empty() || points.back() == points.front()) return;
    const std::array<Point, 2> ends{points.back(), points.front()};
    visit(kLineStep, std::span<const Point>(ends));
  }
};

// The same arc in a frame whose first axis is its longest, and whose second lies a quarter turn counter-clockwise.
Curve on_main_axes(const Curve& arc);
// Of the points of an arc step.
double bulge_of(std::span<const Point> step);
// An arc or ellipse step as a curve of its own. An arc step must not be straight.
Curve arc_of(Step kind, std::span<const Point> step);

}  // namespace snug
