// Evaluation (Milenkovic 1999, section 2.4): a look for a solution within a hypothesis.
#pragma once

#include "compact/compact.h"

namespace snug {

// Each copy at a middle angle, and in turn at a point that the regions leave it given the copies before it.
// The limit must be finite, unless the container is fixed.
Configuration guess_within(const Scene& scene, const Hypothesis& hypothesis);

// Whether it is likely to repay its cost, with a solution or a better split.
bool is_worth_evaluating(const Hypothesis& hypothesis);

// Overlap minimisation from `start`, within the angles and the regions' convex hulls. Far from the root it takes a few
// steps, and goes on to the end only if those leave little overlap.
Descent evaluate(const Scene& scene, const Hypothesis& hypothesis, const Configuration& start,
                 const std::function<bool()>& stop = {});

// Where a body is: the origin for the container, a copy's pivot, or a rectangle's far corner.
Point position_of(const Configuration& configuration, Body body);

}  // namespace snug
