#include "benchmark.h"

#ifdef SNUG_HAS_CLIPPER
#include <polyclipping/clipper.hpp>

namespace snug {

// Its Minkowski sum covers only the boundary, so it is left out. The scale fills its fast range of 30 bits.
Job clipper_job(const std::vector<RingPair>& pairs, Operation operation) {
  using namespace ClipperLib;
  if (operation == Operation::sum) return {};
  double largest = 0;
  for (const RingPair& pair : pairs) {
    for_each_edge(Region{{pair.first, pair.second}},
                  [&](Point point, Point) { largest = std::max(largest, length(point)); });
  }
  const double scale = 1e9 / largest;
  const auto path_of = [&](const Ring& ring) {
    Path path;
    for (const Point point : ring) path.emplace_back(std::llround(scale * point.x), std::llround(scale * point.y));
    return path;
  };
  Paths own;
  for (const RingPair& pair : pairs) own.insert(own.end(), {path_of(pair.first), path_of(pair.second)});
  return [own, scale](size_t pair, bool measure) {
    Clipper clipper;
    clipper.AddPath(own[2 * pair], ptSubject, true);
    clipper.AddPath(own[2 * pair + 1], ptClip, true);
    Paths result;
    clipper.Execute(ctIntersection, result, pftNonZero, pftNonZero);
    double sum = 0;
    for (const Path& path : result) sum += measure ? Area(path) / scale / scale : 0;
    return sum;
  };
}

}  // namespace snug
#else
snug::Job snug::clipper_job(const std::vector<RingPair>&, Operation) { return {}; }
#endif
