// From Bezier segments back to curves, for when only a piece of a curve is wanted or a format lacks its form.
#pragma once

#include "formats/drawing/path.h"

namespace snug::drawing {

// Of form `path`. Lines, arcs, ellipses and cubics stay exact. The rest become cubics to within 1e-8 of their size.
Curve curve_of(const Path& path);
// The piece between the points nearest to `from` and `to` that passes `via`. On a closed path it may run over the
// start.
Path piece_of(const Path& path, Point from, Point via, Point to);

}  // namespace snug::drawing
