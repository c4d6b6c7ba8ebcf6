// Circular arcs as chains of segments that stay on one side of them.
#pragma once

#include "geometry/rounding.h"

namespace snug {

// Appends the points strictly between the ends of the arc that starts at centre + spoke and turns by `angle` radians,
// counter-clockwise if positive. The chain stays within `error` of the arc: chords if `inner`, tangents if `outer`.
void append_arc(Ring& ring, Point centre, Point spoke, double angle, double error, Approximation side);

}  // namespace snug
