#include "formats/dxf/geometry.h"

#include "formats/bytes/limits.h"
#include "formats/bytes/words.h"

namespace snug::dxf {
namespace {

using drawing::Stroke;

constexpr int kClosed = 1;
constexpr int kThreeDimensional = 8;
constexpr int kMesh = 16 | 64;
constexpr int kSplineFrameVertex = 16;

// A rise of this share makes a line longer by 1 in 20,000. An upright line is only the side of a thick plate.
bool is_tilted(Point from, Point to, double rise) {
  return std::abs(rise) > 0.01 * distance(from, to) + 1e-3 && distance(from, to) > 1e-6 * std::abs(rise);
}

bool is_tilted(const std::vector<Point>& points, const std::vector<double>& heights) {
  for (size_t i = 1; i < std::min(points.size(), heights.size()); ++i) {
    if (is_tilted(points[i - 1], points[i], heights[i] - heights[i - 1])) return true;
  }
  return false;
}

Curve in_plane(Curve curve, const Affine& plane) {
  curve.transform(plane);
  return curve;
}

Curve circular(const Item& entity) {
  const double radius = std::abs(entity.number(40));
  const double start = entity.is("CIRCLE") ? 0 : entity.number(50);
  const double stop = entity.number(51, 360);
  // An arc with both ends at one angle has no length, but one from 0 to 360 is whole.
  const double sweep = entity.is("CIRCLE") ? 360 : start == stop ? 0 : sweep_between(start, stop);
  if (!entity.find(40)) entity.origin.fail("this " + in_quotes(entity.type) + " lacks its radius, group 40");
  return Curve::arc(plane_of(entity) * Affine{{radius, 0}, {0, radius}, entity.required_point(10)}, start, sweep);
}

Curve elliptic(const Item& entity) {
  const Point major = entity.required_point(11);
  const Point minor = (plane_of(entity).x_axis.x * entity.number(40, 1)) * left_normal(major);
  const double start = degrees(entity.number(41));
  Curve curve =
      Curve::arc({major, minor, entity.required_point(10)}, start, sweep_between(start, degrees(entity.number(42))));
  if (!std::isfinite(curve.start + curve.sweep)) entity.origin.fail("an arc's angles are out of range");
  curve.form = CurveForm::ellipse;
  return curve;
}

std::vector<double> numbers_of(const Item& entity, int code) {
  std::vector<double> numbers;
  for (const Group& group : entity.groups) {
    if (group.code == code) numbers.push_back(entity.number_of(group));
  }
  return numbers;
}

// All points that are given by `code` and `code` + 10.
std::vector<Point> points_of(const Item& entity, int code) {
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

Curve light_polyline(const Item& entity) {
  Vertices vertices;
  for (const Point point : points_of(entity, 10)) vertices.emplace_back(point, 0);
  size_t count = 0;
  for (const Group& group : entity.groups) {
    if (group.code == 10) ++count;
    if (group.code == 42 && count > 0) vertices[count - 1].second = entity.number_of(group);
  }
  return in_plane(bulging(vertices, (entity.integer(70) & kClosed) != 0), plane_of(entity));
}

Stroke spline(const Item& entity) {
  if (entity.find(10)) {
    // Some programs flag every spline as closed, so the ends decide.
    Stroke stroke{spline_of(entity, entity.integer(71, 3), 41)};
    stroke.is_tilted = is_tilted(stroke.curve.points, numbers_of(entity, 30));
    return stroke;
  }
  Stroke stroke{{CurveForm::fitted, points_of(entity, 11), (entity.integer(70) & kClosed) != 0}};
  std::vector<Point>& points = stroke.curve.points;
  stroke.is_tilted = is_tilted(points, numbers_of(entity, 31));
  if (points.size() < 2) return {};
  points.insert(points.end(), {points.front() + entity.point(12), points.back() + entity.point(13)});
  return stroke;
}

Stroke line(const Item& entity) {
  Stroke stroke{{CurveForm::line, {entity.required_point(10), entity.required_point(11)}}};
  stroke.is_tilted = is_tilted(stroke.curve.points[0], stroke.curve.points[1], entity.number(31) - entity.number(30));
  return stroke;
}

// In a garment, the other groups are a notch's depth, width and direction.
Stroke point(const Item& entity) {
  Stroke stroke{{CurveForm::point, {entity.point(10)}}};
  if (entity.find(50)) stroke.curve.points.push_back(entity.point(10) + direction(entity.number(50)));
  if (entity.number(30) != 0) stroke.details.push_back({"depth", to_text(entity.number(30))});
  if (entity.number(39) != 0) stroke.details.push_back({"breadth", to_text(entity.number(39))});
  return stroke;
}

}  // namespace

double sweep_between(double start, double stop) {
  const double sweep = std::fmod(std::fmod(stop, 360) - std::fmod(start, 360) + 1080, 360);
  // Files give 2 pi to as few as five digits.
  return sweep > 360 - 1e-3 || sweep == 0 || (sweep < 1e-2 && std::abs(stop - start) >= 360) ? 360 : sweep;
}

Curve bulging(const Vertices& vertices, bool closed) {
  Curve curve{.closed = closed};
  if (vertices.empty()) return curve;
  curve.line_to(vertices[0].first);
  for (size_t i = 1; i < vertices.size(); ++i) curve.bulge_to(vertices[i].first, vertices[i - 1].second);
  if (closed && vertices.back().second != 0) curve.bulge_to(vertices[0].first, vertices.back().second);
  return curve;
}

Curve spline_of(const Item& entity, int degree, int weight_code) {
  Curve curve{.form = CurveForm::spline,
              .points = points_of(entity, 10),
              .knots = numbers_of(entity, 40),
              .weights = numbers_of(entity, weight_code)};
  const size_t count = curve.points.size();
  const auto order = size_t(std::max(0, degree)) + 1;
  kDegreeLimit.check(order - 1, entity.origin);
  for (size_t i = curve.knots.empty() && order <= count ? 0 : count + order; i < count + order; ++i) {
    curve.knots.push_back(double(std::clamp(i, order - 1, count)));
  }
  for (double& knot : curve.knots) knot = entity.origin.blame([&] { return checked_coordinate(knot); });
  if (order < 2 || count < order || curve.knots.size() != count + order || !std::ranges::is_sorted(curve.knots) ||
      curve.knots[order - 1] == curve.knots[count]) {
    entity.origin.fail("the spline's degree, control points and knots do not fit each other");
  }
  curve.weights.resize(count, 1);
  if (!std::ranges::all_of(curve.weights, [](double weight) { return weight > 1e-12 && weight < 1e12; })) {
    entity.origin.fail("a spline's weight must be positive, from 1e-12 to 1e12");
  }
  if (std::ranges::all_of(curve.weights, [](double weight) { return weight == 1; })) curve.weights.clear();
  return curve;
}

Affine plane_of(const Item& entity) {
  const double up = entity.number(230, 1);
  if (length(entity.point(210)) > 1e-6 * std::abs(up)) {
    entity.origin.fail("this " + in_quotes(entity.type) + " does not lie in the XY plane; export the flat face");
  }
  return Affine::scaling(up < 0 ? -1 : 1, 1);
}

std::optional<Stroke> stroke_of(const Item& entity) {
  if (entity.is("LINE")) return line(entity);
  if (entity.is("POINT")) return point(entity);
  if (entity.is("ARC") || entity.is("CIRCLE")) return Stroke{circular(entity)};
  if (entity.is("ELLIPSE")) return Stroke{elliptic(entity)};
  if (entity.is("LWPOLYLINE")) return Stroke{light_polyline(entity)};
  if (entity.is("SPLINE")) return spline(entity);
  return std::nullopt;
}

PolylineBuilder::PolylineBuilder(const Item& polyline) : flags_(polyline.integer(70)) {
  if ((flags_ & (kThreeDimensional | kMesh)) == 0) plane_ = plane_of(polyline);
}

void PolylineBuilder::add_vertex(const Item& vertex) {
  if (is_mesh() || (vertex.integer(70) & kSplineFrameVertex) != 0) return;
  vertices_.emplace_back(vertex.required_point(10), vertex.number(42));
  if ((flags_ & kThreeDimensional) != 0) heights_.push_back(vertex.number(30));
}

Stroke PolylineBuilder::finish() const {
  Stroke stroke{in_plane(bulging(vertices_, (flags_ & kClosed) != 0), plane_)};
  stroke.curve.form = CurveForm::polyline;
  stroke.is_tilted = is_tilted(stroke.curve.points, heights_);
  return stroke;
}

bool PolylineBuilder::is_mesh() const { return (flags_ & kMesh) != 0; }

}  // namespace snug::dxf
