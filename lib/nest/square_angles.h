// The few angles at which a part lies square to the walls. Layouts at listed angles are found several times as fast,
// so a search at any angle starts from these, and a cutter would rather have them.
#pragma once

#include "model/problem.h"

namespace snug {

// Some of the part's allowed angles, and at least one. A part whose angles are listed keeps them all.
AngleSet square_angles(const Part& part);
// Gives each part its square angles, and those of its pins. Returns whether that changed any.
bool make_square(std::vector<Part>& parts, const std::vector<Placement>& pins);

}  // namespace snug
