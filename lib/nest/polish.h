// Compaction to the end: descents of many kinds from the best layout, until none gains any more.
#pragma once

#include "nest/incumbent.h"

namespace snug {

// Leaves its result in the incumbent, which has none if the start's overlap could not be removed.
void polish(Incumbent& incumbent, const Configuration& start, size_t threads, std::uint64_t seed,
            const std::function<bool()>& stop);

// Follows the incumbent's layout down slopes too gentle for a search to bother with, as near a smooth optimum.
void finish(Incumbent& incumbent, std::uint64_t seed, const std::function<bool()>& stop);

// Goes on from the incumbent's layout by lifting one copy at a time, which can free what no small move does.
void rearrange(Incumbent& incumbent, size_t threads, std::uint64_t seed, const std::function<bool()>& stop);

}  // namespace snug
