// The geometry of DXF entities, as seen from above in the coordinates of their block.
#pragma once

#include <optional>

#include "formats/drawing/drawing.h"
#include "formats/dxf/entity.h"

namespace snug::dxf {

// From the entity's own plane to its block's. It is an InputError if that plane is tilted.
Affine plane_of(const Entity& entity);

// For POINT, LINE, ARC, CIRCLE, ELLIPSE, SPLINE and LWPOLYLINE. Nothing for other types.
std::optional<drawing::Stroke> stroke_of(const Entity& entity);

// The old POLYLINE, whose vertices are entities of their own.
class PolylineBuilder {
 public:
  explicit PolylineBuilder(const Entity& polyline);
  void add_vertex(const Entity& vertex);
  drawing::Stroke finish() const;
  bool is_mesh() const;

 private:
  int flags_;
  Affine plane_;
  std::vector<std::pair<Point, double>> vertices_;  // Each with the bulge of the edge that leaves it.
};

}  // namespace snug::dxf
