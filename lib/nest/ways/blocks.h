// A long strip as a row of short ones, so that time and memory grow in step with the copies. A block that repeats is
// laid out once, and a block that is much like another starts from that one's layout.
#pragma once

#include "nest/ways/way.h"

namespace snug {

// Null if the problem is no long strip.
std::unique_ptr<Way> in_blocks(Incumbent& incumbent, const Terms& terms);

}  // namespace snug
