#include "formats/dxf/geometry.h"

#include "formats/bytes/words.h"

namespace snug::dxf {
namespace {

using drawing::Path;
using drawing::PathNode;
using drawing::Stroke;

constexpr int kClosed = 1;
constexpr int kThreeDimensional = 8;
constexpr int kMesh = 16 | 64;
constexpr int kSplineFrameVertex = 16;

// Counter-clockwise from one angle to the other, and a whole turn if they are the same.
double sweep_between(double start, double stop) {
  const double sweep = std::fmod(std::fmod(stop - start, 360) + 360, 360);
  // Files give 2 pi to as few as five digits.
  return sweep > 360 - 1e-3 || sweep == 0 || (sweep < 1e-2 && std::abs(stop - start) > 180) ? 360 : sweep;
}

Stroke bulging(const std::vector<std::pair<Point, double>>& vertices, bool closed, const Affine& plane) {
  Stroke stroke{{}, closed};
  if (vertices.empty()) return stroke;
  stroke.path.line_to(vertices[0].first);
  for (size_t i = 0; i + (closed ? 0 : 1) < vertices.size(); ++i) {
    stroke.path.bulge_to(vertices[(i + 1) % vertices.size()].first, vertices[i].second);
  }
  stroke.path.transform(plane);
  return stroke;
}

Stroke circular(const Entity& entity) {
  const double radius = std::abs(entity.number(40));
  const double start = entity.number(50);
  const double stop = entity.number(51, 360);
  // An arc with both ends at one angle has no length, but one from 0 to 360 is whole.
  const double sweep = entity.is("CIRCLE") ? 360 : start == stop ? 0 : sweep_between(start, stop);
  if (!entity.find(40)) entity.origin.fail("this " + in_quotes(entity.type) + " lacks its radius, group 40");
  Stroke stroke{{}, sweep == 360};
  stroke.path.arc(plane_of(entity) * Affine{{radius, 0}, {0, radius}, entity.required_point(10)}, start, sweep);
  return stroke;
}

Stroke elliptic(const Entity& entity) {
  const Point major = entity.required_point(11);
  const Point minor = (plane_of(entity).x_axis.x * entity.number(40, 1)) * left_normal(major);
  const double start = degrees(entity.number(41));
  const double sweep = sweep_between(start, degrees(entity.number(42)));
  Stroke stroke{{}, sweep == 360};
  entity.origin.blame([&] { stroke.path.arc({major, minor, entity.required_point(10)}, start, sweep); });
  return stroke;
}

// All points that are given by `code` and `code` + 10.
std::vector<Point> points_of(const Entity& entity, int code) {
  std::vector<Point> points;
  size_t y_count = 0;
  for (const Group& group : entity.groups) {
    if (group.code == code) points.push_back({entity.number_of(group), 0});
    if (group.code == code + 10 && ++y_count == points.size()) points.back().y = entity.number_of(group);
  }
  if (y_count != points.size())
    entity.origin.fail("the x and y groups of this " + in_quotes(entity.type) + " do not pair up");
  return points;
}

Stroke light_polyline(const Entity& entity) {
  std::vector<std::pair<Point, double>> vertices;
  for (const Point point : points_of(entity, 10)) vertices.emplace_back(point, 0);
  size_t count = 0;
  for (const Group& group : entity.groups) {
    if (group.code == 10) ++count;
    if (group.code == 42 && count > 0) vertices[count - 1].second = entity.number_of(group);
  }
  return bulging(vertices, (entity.integer(70) & kClosed) != 0, plane_of(entity));
}

Stroke spline(const Entity& entity) {
  const bool closed = (entity.integer(70) & kClosed) != 0;
  std::vector<PathNode> controls;
  for (const Point point : points_of(entity, 10)) controls.push_back({point});
  if (controls.empty())
    return {drawing::fitted_path(points_of(entity, 11), closed, entity.point(12), entity.point(13)), closed};

  std::vector<double> knots;
  size_t weight_count = 0;
  for (const Group& group : entity.groups) {
    if (group.code == 40) knots.push_back(entity.number_of(group));
    if (group.code != 41 || weight_count == controls.size()) continue;
    if ((controls[weight_count++].weight = entity.number_of(group)) <= 0)
      entity.origin.fail("a spline's weight must be positive");
  }
  const auto degree = size_t(std::max(0, entity.integer(71, 3)));
  if (knots.empty() && degree < controls.size()) {
    for (size_t i = 0; i <= controls.size() + degree; ++i)
      knots.push_back(double(std::clamp(i, degree, controls.size())));
  }
  // Some programs flag every spline as closed, so the ends decide.
  return {entity.origin.blame([&] { return drawing::spline_path(degree, controls, knots); })};
}

}  // namespace

Affine plane_of(const Entity& entity) {
  const double up = entity.number(230, 1);
  if (length(entity.point(210)) > 1e-6 * std::abs(up)) {
    entity.origin.fail("this " + in_quotes(entity.type) + " does not lie in the XY plane; export the flat face");
  }
  return Affine::scaling(up < 0 ? -1 : 1, 1);
}

std::optional<Stroke> stroke_of(const Entity& entity) {
  if (entity.is("LINE")) return Stroke{{{{entity.required_point(10)}, {entity.required_point(11)}}}};
  if (entity.is("POINT")) return Stroke{{{{entity.point(10)}}}};
  if (entity.is("ARC") || entity.is("CIRCLE")) return circular(entity);
  if (entity.is("ELLIPSE")) return elliptic(entity);
  if (entity.is("LWPOLYLINE")) return light_polyline(entity);
  if (entity.is("SPLINE")) return spline(entity);
  return std::nullopt;
}

PolylineBuilder::PolylineBuilder(const Entity& polyline) : flags_(polyline.integer(70)) {
  if ((flags_ & (kThreeDimensional | kMesh)) == 0) plane_ = plane_of(polyline);
}

void PolylineBuilder::add_vertex(const Entity& vertex) {
  if (is_mesh() || (vertex.integer(70) & kSplineFrameVertex) != 0) return;
  vertices_.emplace_back(vertex.required_point(10), vertex.number(42));
}

Stroke PolylineBuilder::finish() const { return bulging(vertices_, (flags_ & kClosed) != 0, plane_); }

bool PolylineBuilder::is_mesh() const { return (flags_ & kMesh) != 0; }

}  // namespace snug::dxf
