// Minkowski sums by reduced convolution (Behar and Lien 2011), on nearest pair rounding.
//
// The operands are valid regions, bounded or `outside`. A ring may also be one point, or a line walked there and back.
// The result is as rounding.h promises, so a hole that shrinks to a point or a segment is closed.
// Time is O(s log s) for s segments and crossings of the convolution, and linear in its size for two convex rings.
#pragma once

#include "geometry/rounding.h"

namespace snug {

Region minkowski_sum(const Region& a, const Region& b, Rounding& rounding);
Region minkowski_sum(const Region& a, const Region& b);

// An open line as a ring that a sum accepts.
Ring there_and_back(const std::vector<Point>& line);

}  // namespace snug
