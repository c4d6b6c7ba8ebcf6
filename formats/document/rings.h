// Rings as files give them, and as files want them.
#pragma once

#include <vector>

#include "formats/document/document.h"

namespace snug {

// Drops repeated points, the closing one included, and spikes that run out and back along one line.
void tidy(Ring& ring);
// Tidies the ring and winds it as an outline or a hole.
Ring wound(Ring ring, bool as_hole);
// As geometry/pinches.h has it. Throws an InputError with the place, unless the region is valid and each ring has area.
void make_canonical(Region& region, const std::string& what);

// The components of a bounded region, except that no ring is left out even if the region is invalid.
std::vector<Region> polygons_of(const Region& region);
// The region of a part, without the holes that `fill=` or `fill-up-to=` keep other parts out of.
Region room_taken(const Record& part);

}  // namespace snug
