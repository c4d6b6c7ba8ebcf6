#include "formats/drawing/path.h"

#include <array>

#include "formats/bytes/limits.h"

namespace snug::drawing {
namespace {

// The point `share` of the way from a to b in homogeneous coordinates.
PathNode blend(const PathNode& a, const PathNode& b, double share) {
  const double weight = a.weight + share * (b.weight - a.weight);
  return share == 1 ? b : PathNode{a.at + (share * b.weight / weight) * (b.at - a.at), weight};
}

// Control point `index` of the Bezier segment over the knot span from knots[span]: de Boor's scheme on the blossom.
PathNode segment_control(size_t degree, const std::vector<PathNode>& controls, const std::vector<double>& knots,
                         size_t span, size_t index) {
  std::array<PathNode, kDegreeLimit.most + 1> row;
  std::copy_n(controls.begin() + std::ptrdiff_t(span - degree), degree + 1, row.begin());
  for (size_t level = 1; level <= degree; ++level) {
    const double parameter = knots[level <= index ? span + 1 : span];
    for (size_t j = degree; j >= level; --j) {
      const double low = knots[span - degree + j];
      row[j] = blend(row[j - 1], row[j], (parameter - low) / (knots[span + 1 + j - level] - low));
    }
  }
  row[degree].on_curve = index == 0 || index == degree;
  return row[degree];
}

Path spline_path(const Curve& spline) {
  const size_t degree = spline.degree();
  const std::vector<double>& knots = spline.knots;
  std::vector<PathNode> controls(spline.points.size());
  for (size_t i = 0; i < controls.size(); ++i)
    controls[i] = {spline.points[i], spline.weights.empty() ? 1 : spline.weights[i]};
  Path path;
  for (size_t span = degree; span < controls.size(); ++span) {
    if (knots[span] == knots[span + 1]) continue;
    for (size_t index = path.nodes.empty() ? 0 : 1; index <= degree; ++index) {
      path.nodes.push_back(segment_control(degree, controls, knots, span, index));
    }
  }
  return path;
}

// The cubic spline through the points, by chord length. An end without a tangent (a zero vector) has no curvature.
Path fitted_path(std::vector<Point> points, bool closed, Point start_tangent, Point end_tangent) {
  points.erase(std::unique(points.begin(), points.end()), points.end());
  if (closed && points.size() > 1 && points.front() == points.back()) points.pop_back();
  const size_t count = points.size();
  if (count < 2) return {{{points[0]}}};
  const auto chord = [&](size_t i) { return points[(i + 1) % count] - points[i]; };

  // The equations for the derivatives are diagonally dominant, so each sweep at least halves the error.
  std::vector<Point> slopes(count);
  for (int sweep = 0; sweep < 50; ++sweep) {
    for (size_t i = 0; i < count; ++i) {
      const size_t before = (i + count - 1) % count;
      const size_t after = (i + 1) % count;
      if (!closed && i == 0) {
        slopes[i] = start_tangent != Point{} ? unit(start_tangent) : 1.5 * unit(chord(i)) - 0.5 * slopes[after];
      } else if (!closed && after == 0) {
        slopes[i] = end_tangent != Point{} ? unit(end_tangent) : 1.5 * unit(chord(before)) - 0.5 * slopes[before];
      } else {
        const double share = length(chord(i)) / (length(chord(i)) + length(chord(before)));
        slopes[i] = 0.5 * (share * (3 * unit(chord(before)) - slopes[before]) +
                           (1 - share) * (3 * unit(chord(i)) - slopes[after]));
      }
    }
  }
  Path path;
  path.line_to(points[0]);
  for (size_t i = 0; i < (closed ? count : count - 1); ++i) {
    const size_t after = (i + 1) % count;
    path.control(points[i] + (length(chord(i)) / 3) * slopes[i]);
    path.control(points[after] - (length(chord(i)) / 3) * slopes[after]);
    path.line_to(points[after]);
  }
  return path;
}

void add_step(Path& path, Step kind, std::span<const Point> step) {
  if (kind == kArcStep) return path.bulge_to(step[2], bulge_of(step));
  if (kind == kEllipseStep) {
    const Curve arc = arc_of(kind, step);
    const size_t known = path.nodes.size();
    path.arc(arc.frame(), 0, arc.sweep);
    if (path.nodes.size() > known) path.nodes.pop_back();
  } else {
    for (const Point control : step.subspan(1, step.size() - 2)) path.control(control);
  }
  path.line_to(step.back());
}

}  // namespace

void Path::arc(const Affine& frame, double start, double sweep) {
  if (nodes.empty()) line_to(frame(direction(start)));
  if (!(std::abs(sweep) <= 360.001) || !std::isfinite(start)) throw InputError("an arc's angles are out of range");
  start = std::fmod(start, 360);
  // Cuts at the axes keep the extreme points of a circle, so that its polygon is no wider than it is.
  const double sign = sweep < 0 ? -1 : 1;
  const double stop = start + sweep;
  for (double from = start; sign * (stop - from) > 0;) {
    double to = sign * 90 * (std::floor(sign * from / 90 + 1e-4) + 1);
    if (sign * (stop - to) < 1e-2) to = stop;
    const double weight = direction((to - from) / 2).x;
    nodes.push_back({frame((0.5 / (weight * weight)) * (direction(from) + direction(to))), weight, false});
    line_to(frame(direction(to)));
    from = to;
  }
}

void Path::bulge_to(Point to, double bulge) {
  const Point from = end();
  if (bulge == 0 || from == to) return line_to(to);
  const Point middle = 0.5 * (from + to);
  const Point across = left_normal(to - from);
  if (std::abs(bulge) < 0.02) {
    // The centre of so flat an arc is too far away to compute with.
    const double squared = bulge * bulge;
    nodes.push_back({middle - (bulge / (1 - squared)) * across, (1 - squared) / (1 + squared), false});
    return line_to(to);
  }
  const Point centre = middle + ((1 / bulge - bulge) / 4) * across;
  const double radius = distance(centre, from);
  arc({{radius, 0}, {0, radius}, centre}, angle_of(from - centre), degrees(4 * std::atan(bulge)));
  nodes.back().at = to;
}

Path path_of(const Curve& curve) {
  const std::vector<Point>& points = curve.points;
  if (curve.form == CurveForm::line) return {{{points[0]}, {points[1]}}};
  if (curve.form == CurveForm::spline) return spline_path(curve);
  if (curve.form == CurveForm::fitted) {
    const std::vector<Point> passed(points.begin(), points.end() - 2);
    return fitted_path(passed, curve.closed, points[passed.size()] - passed.front(), points.back() - passed.back());
  }
  Path path;
  if (curve.is_arc()) {
    path.arc(curve.frame(), curve.start, curve.sweep);
    if (curve.sweep == 360) path.nodes.back().at = path.nodes[0].at;
    return path;
  }
  path.nodes.reserve(points.size() + 1);
  path.line_to(points[0]);
  if (curve.has_steps())
    curve.for_each_step([&](Step kind, std::span<const Point> step) { add_step(path, kind, step); });
  return path;
}

std::vector<PathNode> take_front(std::vector<PathNode>& segment, double share) {
  std::vector<PathNode> front(segment.size());
  for (size_t level = 0; level < segment.size(); ++level) {
    front[level] = segment[0];
    for (size_t i = 0; i + level + 1 < segment.size(); ++i) segment[i] = blend(segment[i], segment[i + 1], share);
  }
  return front;
}

}  // namespace snug::drawing
