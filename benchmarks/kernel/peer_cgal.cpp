#include "benchmark.h"

#ifdef SNUG_HAS_CGAL
#include <CGAL/Boolean_set_operations_2.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/minkowski_sum_2.h>

namespace snug {
namespace {

using Kernel = CGAL::Exact_predicates_exact_constructions_kernel;
using Polygon = CGAL::Polygon_2<Kernel>;
using PolygonWithHoles = CGAL::Polygon_with_holes_2<Kernel>;

Polygon polygon_of(const Ring& ring) {
  Polygon polygon;
  for (const Point point : ring) polygon.push_back({point.x, point.y});
  return polygon;
}

double area_of(const PolygonWithHoles& polygon) {
  Kernel::FT sum = polygon.outer_boundary().area();
  for (const Polygon& hole : polygon.holes()) sum += hole.area();
  return CGAL::to_double(sum.exact());
}

}  // namespace

Job cgal_job(const std::vector<RingPair>& pairs, Operation operation) {
  std::vector<std::pair<Polygon, Polygon>> own;
  own.reserve(pairs.size());
  for (const RingPair& pair : pairs) own.emplace_back(polygon_of(pair.first), polygon_of(pair.second));
  return [own, operation](size_t pair, bool measure) {
    const auto& [a, b] = own[pair];
    std::vector<PolygonWithHoles> result;
    if (operation == Operation::sum) {
      result.push_back(CGAL::minkowski_sum_by_reduced_convolution_2(a, b));
    } else {
      CGAL::intersection(a, b, std::back_inserter(result), CGAL::Tag_false());
    }
    double sum = 0;
    for (const PolygonWithHoles& polygon : result) sum += measure ? area_of(polygon) : 0;
    return sum;
  };
}

}  // namespace snug
#else
snug::Job snug::cgal_job(const std::vector<RingPair>&, Operation) { return {}; }
#endif
