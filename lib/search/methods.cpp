#include "search/methods.h"

#include <stdexcept>

#include "search/sectors/sectors.h"

namespace snug {

MethodMaker method_maker(const Scene& scene, MethodChoice choice) {
  if (choice == MethodChoice::ranges) throw std::invalid_argument("the method of ranges is not built in");
  return [model = std::make_shared<DiscModel>(scene)] { return make_sector_method(*model); };
}

}  // namespace snug
