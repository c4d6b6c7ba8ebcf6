// A first layout that cannot fail: each part in its box, and the boxes stacked in columns.
#pragma once

#include <optional>

#include "model/scene.h"

namespace snug {

// Nothing if a part is wider than the strip, or if the columns do not fit in a fixed container's box. In a fixed
// container that is no rectangle, the result may stick out.
std::optional<Configuration> shelve(const Scene& scene);

}  // namespace snug
