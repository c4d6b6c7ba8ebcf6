// The geometry of DXF entities, as seen from above in the coordinates of their block.
#pragma once

#include <optional>

#include "formats/drawing/drawing.h"
#include "formats/dxf/entity.h"

namespace snug::dxf {

// Each with the bulge of the edge that leaves it.
using Vertices = std::vector<std::pair<Point, double>>;

// From the entity's own plane to its block's. It is an InputError if that plane is tilted.
Affine plane_of(const Item& entity);
// Counter-clockwise from one angle to the other, and a whole turn if they are the same.
double sweep_between(double start, double stop);
Curve bulging(const Vertices& vertices, bool closed);
// From groups 10, 40 and `weight_code`. It is an InputError if they do not fit the degree.
Curve spline_of(const Item& entity, int degree, int weight_code);

// For POINT, LINE, ARC, CIRCLE, ELLIPSE, SPLINE and LWPOLYLINE. Nothing for other types.
std::optional<drawing::Stroke> stroke_of(const Item& entity);
// For TEXT, ATTRIB and MTEXT.
drawing::Stroke text_of(const Item& entity, std::string_view code_page);
// The boundaries of a HATCH, or the one of a SOLID.
std::vector<Curve> boundaries_of(const Item& entity);

// The old POLYLINE, whose vertices are entities of their own.
class PolylineBuilder {
 public:
  explicit PolylineBuilder(const Item& polyline);
  void add_vertex(const Item& vertex);
  drawing::Stroke finish() const;
  bool is_mesh() const;

 private:
  int flags_;
  Affine plane_;
  Vertices vertices_;
  std::vector<double> heights_;
};

}  // namespace snug::dxf
