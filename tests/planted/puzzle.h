// Jigsaws from a grid, each with its layout, and other ways to state the same.
#pragma once

#include <string>

#include "support/jigsaw.h"

namespace snug {

Jigsaw deal_jigsaw(Random& random);
// Its parts reordered, counts written out, or all of it mirrored, turned, scaled or moved far off. `factor` takes a
// Size::value of the old to the new.
Jigsaw restated(Jigsaw jigsaw, Random& random, double& factor);
// The problem alone, with its rings written sloppily.
std::string sloppy_text(const Problem& problem, Random& random);

}  // namespace snug
