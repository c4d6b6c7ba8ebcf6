#include "nest/square_angles.h"

#include "geometry/hull.h"
#include "model/width.h"

namespace snug {
namespace {

// A part is taken as it was drawn unless another box around it is smaller by this share.
constexpr double kClearlySmaller = 0.1;
constexpr size_t kMostEdgesTried = 64;

// From 0 to 90 degrees.
double angle_of_least_box(const Ring& hull) {
  const auto box_area = [&](Point along) { return width_of(hull, along) * width_of(hull, left_normal(along)); };
  double least = (1 - kClearlySmaller) * box_area({1, 0});
  double angle = 0;
  std::vector<Point> edges;
  for_each_edge(hull, [&](Point a, Point b) { edges.push_back(b - a); });
  std::ranges::stable_sort(edges, std::greater(), [](Point edge) { return length(edge); });
  edges.resize(std::min(edges.size(), kMostEdgesTried));
  for (const Point edge : edges) {
    if (const double area = box_area(unit(edge)); area < least) {
      least = area;
      angle = std::fmod(360 - angle_of(edge), 90);
    }
  }
  return angle;
}

}  // namespace

AngleSet square_angles(const Part& part) {
  if (part.angles.is_listed()) return part.angles;
  const double first = part.angles.is_any() ? angle_of_least_box(convex_hull(part.shape)) : 0;
  AngleSet square{{}};
  for (const AngleRange range : part.angles.merged().ranges) {
    const size_t before = square.ranges.size();
    for (const double quarter : {0, 90, 180, 270}) {
      if (AngleSet{{range}}.allows(first + quarter)) square.ranges.push_back({first + quarter, first + quarter});
    }
    if (square.ranges.size() == before) square.ranges.push_back({range.middle(), range.middle()});
  }
  return square;
}

bool make_square(std::vector<Part>& parts, const std::vector<Placement>& pins) {
  bool changed = false;
  for (Part& part : parts) {
    changed |= !part.angles.is_listed();
    part.angles = square_angles(part);
  }
  for (const Placement& pin : pins) {
    AngleSet& angles = parts[pin.part].angles;
    if (!angles.allows(pin.angle)) angles.ranges.push_back({pin.angle, pin.angle});
  }
  return changed;
}

}  // namespace snug
