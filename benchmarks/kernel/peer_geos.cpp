#include "benchmark.h"

#ifdef SNUG_HAS_GEOS
#include <geos_c.h>

#include <memory>

namespace snug {

// It has no Minkowski sum.
Job geos_job(const std::vector<RingPair>& pairs, Operation operation) {
  if (operation == Operation::sum) return {};
  initGEOS(nullptr, nullptr);
  std::vector<std::shared_ptr<GEOSGeometry>> own;
  for (const RingPair& pair : pairs) {
    for (const Ring* ring : {&pair.first, &pair.second}) {
      const auto size = static_cast<unsigned>(ring->size());
      GEOSCoordSequence* points = GEOSCoordSeq_create(size + 1, 2);
      for (unsigned i = 0; i <= size; ++i) GEOSCoordSeq_setXY(points, i, (*ring)[i % size].x, (*ring)[i % size].y);
      own.emplace_back(GEOSGeom_createPolygon(GEOSGeom_createLinearRing(points), nullptr, 0), GEOSGeom_destroy);
    }
  }
  return [own](size_t pair, bool measure) {
    GEOSGeometry* result = GEOSIntersection(own[2 * pair].get(), own[2 * pair + 1].get());
    double sum = 0;
    if (measure && result != nullptr) GEOSArea(result, &sum);
    GEOSGeom_destroy(result);
    return sum;
  };
}

}  // namespace snug
#else
snug::Job snug::geos_job(const std::vector<RingPair>&, Operation) { return {}; }
#endif
