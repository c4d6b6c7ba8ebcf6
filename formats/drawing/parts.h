#pragma once

#include "formats/drawing/reading.h"

namespace snug::drawing {

// Adds the container, and each part with its marks and entities, to the document. Uses up the reading.
void add_records(Reading& reading, Import& import);

}  // namespace snug::drawing
