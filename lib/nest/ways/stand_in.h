// Ways through a stand-in: the same parts with less detail or less freedom, so that its layouts are layouts of the real
// problem. Compaction then wins back what the stand-in gave away.
#pragma once

#include "nest/ways/way.h"

namespace snug {

// Each is null if the problem would be no easier.
std::unique_ptr<Way> on_coarse_outlines(Incumbent& incumbent, const Terms& terms);
std::unique_ptr<Way> at_square_angles(Incumbent& incumbent, const Terms& terms);

}  // namespace snug
