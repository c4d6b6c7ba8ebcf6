// The rows for a breach are only as good as the cones that they rest on are narrow, so those are often split first.
#pragma once

#include "prove/sectors/breach.h"
#include "prove/sectors/pairings.h"
#include "prove/sectors/relaxation.h"

namespace snug {

// Turns the breach to the condition that mends it best. Its score and depth stay.
void narrow_first(Breach& breach, const DiscModel& model, const Pairings& pairings, const Conditions& conditions,
                  Relaxation& relaxation, double leeway);

}  // namespace snug
