#include "nest/coarse_outlines.h"

#include "geometry/components.h"
#include "geometry/offset.h"
#include "geometry/set_operations.h"
#include "geometry/simplify.h"

namespace snug {
namespace {

// An outline with so few vertices is left as it is.
constexpr size_t kFewVertices = 12;
constexpr double kVerticesWanted = 24;
constexpr double kLeastSaving = 0.4;
// Errors are shares of the parts' area over their perimeter, so they cost the same density whatever the shapes: about
// a third of that share. The error grows from the least until the mean number of vertices is few enough.
constexpr double kLeastError = 0.036;
constexpr double kMostError = 0.15;
constexpr double kErrorGrowth = 1.4;
// A no-fit polygon of outlines with more vertices takes seconds, so they lose detail up to this share of their size.
constexpr size_t kMostVertices = 120;
constexpr double kRoughestError = 0.05;
// In the unit of the errors: half the width of the widest pocket that is filled.
constexpr double kPocketRadius = 0.6;

// Narrow slots and keyholes take many vertices and hold nothing. Plain corners are kept, since others reach into them.
Region with_pockets_filled(const Region& shape, double radius) {
  const Region grown = offset(shape, radius, radius / 8, Approximation::outer);
  const Region closed = offset(grown, -1.2 * radius, radius / 8, Approximation::inner);
  Region filled = shape;
  for (const Region& pocket : components(difference(closed, shape))) {
    if (area(pocket) > radius * radius / 2) filled = united(filled, pocket);
  }
  // A keyhole's head is now a hole.
  std::erase_if(filled.rings, [&](const Ring& ring) { return area(ring) < 0 && -area(ring) < 16 * radius * radius; });
  return filled;
}

double mean_vertices(const Problem& problem) {
  double sum = 0;
  for (const Part& part : problem.parts) sum += static_cast<double>(part.count * vertex_count(part.shape));
  return sum / static_cast<double>(problem.copy_count());
}

}  // namespace

std::optional<Problem> with_coarse_outlines(const Scene& scene) {
  Problem problem = scene.problem();
  double all_area = 0, all_perimeter = 0;
  std::vector<Part*> detailed;
  for (size_t index = 0; index < problem.parts.size(); ++index) {
    Part& part = problem.parts[index];
    all_area += static_cast<double>(scene.copies_of(index)) * scene.part_form(index).area;
    all_perimeter += static_cast<double>(scene.copies_of(index)) * perimeter(scene.part_form(index).outline);
    // Pins may touch each other.
    if (vertex_count(part.shape) > kFewVertices && scene.copies_of(index) == part.count) detailed.push_back(&part);
  }
  const double unit = all_area / all_perimeter;
  const auto enough = [&] { return mean_vertices(problem) <= kVerticesWanted; };
  std::vector<Region> shapes;
  for (Part* part : detailed) {
    shapes.push_back(simplified(part->shape, kLeastError * unit / 8, Approximation::outer));
    part->shape = simplified(part->shape, kLeastError * unit, Approximation::outer);
  }
  if (!enough()) {
    for (Region& shape : shapes) shape = with_pockets_filled(shape, kPocketRadius * unit);
  }
  for (double error = kLeastError; !enough() && error < kMostError; error *= kErrorGrowth) {
    for (size_t i = 0; i < shapes.size(); ++i)
      detailed[i]->shape = simplified(shapes[i], error * unit, Approximation::outer);
  }
  for (size_t i = 0; i < shapes.size(); ++i) {
    Region& shape = detailed[i]->shape;
    const double roughest = kRoughestError * bounds(shape).diagonal();
    for (double error = kMostError * unit; vertex_count(shape) > kMostVertices && error < roughest; error *= 2)
      shape = simplified(shapes[i], error, Approximation::outer);
  }
  if (mean_vertices(problem) > (1 - kLeastSaving) * mean_vertices(scene.problem())) return std::nullopt;
  return problem;
}

}  // namespace snug
