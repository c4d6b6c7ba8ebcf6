// For many copies of few parts: lattices, as layouts and as starts for the walk.
#pragma once

#include "nest/ways/way.h"

namespace snug {

// Just `rest` if they do not suit the problem.
std::unique_ptr<Way> lattices_beside(std::unique_ptr<Way> rest, Incumbent& incumbent, const Terms& terms);

}  // namespace snug
