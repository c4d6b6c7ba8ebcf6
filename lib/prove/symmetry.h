// The root hypothesis, narrowed by symmetry: for every layout, one that is just as good remains.
#pragma once

#include <functional>

#include "model/scene.h"

namespace snug {

// Uses the symmetry of each part with itself, of identical copies with each other, and of the container where all
// parts' allowed angles share it. Shapes must match to well within the margin that the methods allow for exact fits.
Hypothesis reduced_root(const Scene& scene);

// Of all its vertices. Every symmetry keeps it.
Point vertex_mean(const Region& region);
// Some turns that take the mirror image onto the region, both about the origin.
std::vector<double> mirror_turns(const Region& region, double slack);
// The most equal steps in a turn about the origin that each bring the region onto itself. The step must be `allowed`.
int order_of(const Region& region, double slack, const std::function<bool(double)>& allowed);
// Whether each vertex has its own within `slack`, in the same cyclic order.
bool same_region(const Region& a, const Region& b, double slack);
// Whether the set holds the image of each of its ranges, under angle -> shift + sign * angle.
bool keeps(const AngleSet& merged, double shift, double sign);
// What is left of a set that repeats so many times in a turn.
AngleSet first_period(const AngleSet& merged, int order);

}  // namespace snug
