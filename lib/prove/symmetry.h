// The root hypothesis, narrowed by symmetry: for every layout, one that is just as good remains.
#pragma once

#include "model/scene.h"

namespace snug {

// Uses the symmetry of each part with itself, of identical copies with each other, and of the container where all
// parts' allowed angles share it. Shapes must match to well within the margin that the methods allow for exact fits.
Hypothesis reduced_root(const Scene& scene);

}  // namespace snug
