#include "formats/document/curve.h"

namespace snug {
namespace {

// Below this bulge the centre is too far away to compute with, and the arc is a parabola to within rounding.
constexpr double kFlatBulge = 1e-5;

// Circular arcs become steps that any affine map keeps.
Curve without_arc_steps(const Curve& curve) {
  Curve result{CurveForm::path, {curve.points[0]}, curve.closed};
  curve.for_each_step([&](Step kind, std::span<const Point> step) {
    if (kind != kArcStep) {
      result.steps += char(kind);
      result.points.insert(result.points.end(), step.begin() + 1, step.end());
    } else if (std::abs(bulge_of(step)) < kFlatBulge) {
      result.step(kQuadraticStep, {2 * step[1] - 0.5 * (step[0] + step[2]), step[2]});
    } else {
      const Curve arc = arc_of(kind, step);
      result.step(kEllipseStep, {arc.points[0], arc.points[2], step[2]});
    }
  });
  return result;
}

}  // namespace

Affine Affine::reflecting(Point a, Point b) {
  const Point along = unit(b - a);
  const Point doubled = rotated(along, along);
  return moving(a) * Affine{doubled, -left_normal(doubled)} * moving(-a);
}

bool Affine::keeps_shape() const {
  return distance(left_normal(x_axis), mirrors() ? -y_axis : y_axis) <= 1e-10 * length(x_axis) + 1e-14 * length(origin);
}

size_t point_count(char step) {
  if (step == kLineStep) return 1;
  if (step == kArcStep || step == kQuadraticStep) return 2;
  return step == kCubicStep || step == kEllipseStep ? 3 : 0;
}

Curve Curve::framed(CurveForm form, const Affine& frame) {
  return {form, {frame.origin, frame({1, 0}), frame({0, 1})}};
}

Curve Curve::arc(const Affine& frame, double start, double sweep) {
  Curve curve = framed(CurveForm::arc, frame);
  curve.start = std::fmod(start, 360);
  curve.sweep = sweep;
  return curve;
}

void Curve::line_to(Point to) {
  if (!points.empty()) steps += char(kLineStep);
  points.push_back(to);
}

void Curve::step(Step kind, std::initializer_list<Point> through) {
  steps += char(kind);
  points.insert(points.end(), through);
}

void Curve::bulge_to(Point to, double bulge) {
  const Point from = points.back();
  if (bulge == 0 || from == to) return line_to(to);
  step(kArcStep, {0.5 * (from + to) - (bulge / 2) * left_normal(to - from), to});
}

void Curve::arc_to(const Affine& frame, double from, double by, Point to) {
  // The ends of an arc that nearly closes say too little about it.
  if (std::abs(by) > 340) {
    arc_to(frame, from, by / 2, frame(direction(from + by / 2)));
    return arc_to(frame, from + by / 2, by / 2, to);
  }
  if (frame.keeps_shape()) return step(kArcStep, {frame(direction(from + by / 2)), to});
  step(kEllipseStep, {frame.origin, frame(direction(from + (by < 0 ? -90 : 90))), to});
}

void Curve::transform(const Affine& map) {
  if (steps.find(kArcStep) != steps.npos && !Affine{map.x_axis, map.y_axis}.keeps_shape()) {
    *this = without_arc_steps(*this);
  }
  for (Point& point : points) point = map(point);
}

void Curve::append(const Curve& path) {
  if (path.points.empty()) return;
  if (points.empty() || distance(points.back(), path.points[0]) > 1e-12 * length(path.points[0]))
    line_to(path.points[0]);
  steps += path.steps;
  points.insert(points.end(), path.points.begin() + 1, path.points.end());
}

Curve on_main_axes(const Curve& arc) {
  const Affine frame = arc.frame();
  const Affine linear{frame.x_axis, frame.y_axis};
  const Point spread{dot(frame.x_axis, frame.x_axis) - dot(frame.y_axis, frame.y_axis),
                     2 * dot(frame.x_axis, frame.y_axis)};
  const double turn = frame.keeps_shape() ? 0 : angle_of(spread) / 2;
  const double sign = frame.mirrors() ? -1 : 1;
  const double start = frame.mirrors() ? turn - arc.start - arc.sweep : arc.start - turn;
  return Curve::arc({linear(direction(turn)), sign * linear(direction(turn + 90)), frame.origin}, start, arc.sweep);
}

double bulge_of(std::span<const Point> step) {
  const Point chord = step[2] - step[0];
  return dot(chord, chord) == 0 ? 0 : 2 * cross(step[1] - step[0], chord) / dot(chord, chord);
}

Curve arc_of(Step kind, std::span<const Point> step) {
  if (kind == kArcStep) {
    const double bulge = bulge_of(step);
    const Point centre = 0.5 * (step[0] + step[2]) + ((1 / bulge - bulge) / 4) * left_normal(step[2] - step[0]);
    const Point axis = step[0] - centre;
    return Curve::arc({axis, bulge < 0 ? -left_normal(axis) : left_normal(axis), centre}, 0,
                      degrees(4 * std::atan(std::abs(bulge))));
  }
  const Affine frame{step[0] - step[1], step[2] - step[1], step[1]};
  const Point end = step[3] - step[1];
  const double sign = frame.mirrors() ? -1 : 1;
  const double angle = angle_of({sign * cross(end, frame.y_axis), sign * cross(frame.x_axis, end)});
  // No step sweeps nearly all the way round, so a small negative angle is rounding.
  return Curve::arc(frame, 0, angle < -1 ? angle + 360 : std::max(angle, 0.0));
}

}  // namespace snug
