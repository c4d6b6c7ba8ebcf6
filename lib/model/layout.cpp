#include "model/layout.h"

namespace snug {

Region placed(const Region& shape, const Placement& placement) {
  return translated(rotated(placement.flip ? mirrored(shape) : shape, placement.angle), placement.move);
}

Region container_region(const Container& container, const Size& size) {
  switch (container.kind) {
    case ContainerKind::strip:
      return box_region({{0, 0}, {size.value, container.width}});
    case ContainerKind::rectangle:
      return box_region({{0, 0}, {size.length, size.width}});
    case ContainerKind::scaled:
      return scaled(container.region, size.value);
    case ContainerKind::fixed:
      break;
  }
  return container.region;
}

}  // namespace snug
