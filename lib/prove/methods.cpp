#include "prove/methods.h"

#include "prove/ranges/ranges.h"
#include "prove/sectors/sectors.h"

namespace snug {

MethodMaker method_maker(const Scene& scene, MethodChoice choice, size_t threads, Tracer* tracer) {
  if (choice == MethodChoice::ranges) return [&scene, tracer] { return make_range_method(scene, tracer); };
  return [model = std::make_shared<SectorModel>(scene, threads)] { return make_sector_method(*model); };
}

}  // namespace snug
