#include "formats/bytes/words.h"
#include "formats/drawing/recurve.h"
#include "formats/dxf/geometry.h"

namespace snug::dxf {
namespace {

constexpr int kIsPolyline = 2;
enum EdgeType { kLineEdge = 1, kArcEdge, kEllipseEdge, kSplineEdge };

// Cuts the groups into entities, each from a group with this code on.
std::vector<Item> sections_of(const Item& entity, int code) {
  std::vector<Item> sections;
  for (const Group& group : entity.groups) {
    if (group.code == 75) break;  // The pattern follows the boundaries.
    if (group.code == code) sections.push_back({entity.type, entity.origin, {}});
    if (!sections.empty()) sections.back().groups.push_back(group);
  }
  return sections;
}

Curve polyline_boundary(const Item& path) {
  Vertices vertices;
  for (const Item& vertex : sections_of(path, 10)) vertices.emplace_back(vertex.required_point(10), vertex.number(42));
  return bulging(vertices, true);
}

Curve curved_edge(const Item& edge, int type) {
  if (type == kSplineEdge) return spline_of(edge, edge.integer(94, 3), 42);
  const Point major = type == kArcEdge ? Point{edge.number(40), 0} : edge.required_point(11);
  const double ratio = type == kArcEdge ? 1 : edge.number(40, 1);
  // An ellipse's angles are as seen from its centre, and a clockwise edge counts its angles clockwise.
  const auto parameter = [&](int code) {
    return angle_of({ratio * direction(edge.number(code)).x, direction(edge.number(code)).y});
  };
  const double side = edge.integer(73, 1) == 0 ? -1 : 1;
  return Curve::arc({major, side * ratio * left_normal(major), edge.required_point(10)}, parameter(50),
                    sweep_between(parameter(50), parameter(51)));
}

Curve edge_boundary(const Item& path) {
  Curve boundary{.closed = true};
  for (const Item& edge : sections_of(path, 72)) {
    const int type = edge.integer(72);
    if (type < kLineEdge || type > kSplineEdge)
      edge.origin.fail("this hatch has an edge of the unknown type " + std::to_string(type));
    const Curve curve = type == kLineEdge ? Curve{CurveForm::line, {edge.required_point(10), edge.required_point(11)}}
                                          : curved_edge(edge, type);
    edge.origin.blame([&] {
      for (const Point point : curve.points) checked_coordinate(std::abs(point.x) + std::abs(point.y));
      boundary.append(drawing::curve_of(drawing::path_of(curve)));
    });
  }
  return boundary;
}

}  // namespace

std::vector<Curve> boundaries_of(const Item& entity) {
  std::vector<Curve> boundaries;
  if (entity.is("SOLID")) {
    // Its corners come in the order of a Z.
    Vertices corners;
    for (const int code : {10, 11, entity.find(13) ? 13 : 12, 12}) corners.emplace_back(entity.required_point(code), 0);
    boundaries.push_back(bulging(corners, true));
  }
  for (const Item& path : sections_of(entity, 92)) {
    boundaries.push_back((path.integer(92) & kIsPolyline) != 0 ? polyline_boundary(path) : edge_boundary(path));
  }
  std::erase_if(boundaries, [](const Curve& boundary) { return boundary.points.size() < 2; });
  for (Curve& boundary : boundaries) boundary.transform(plane_of(entity));
  return boundaries;
}

}  // namespace snug::dxf
