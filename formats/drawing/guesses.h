// Where a drawing can be read in two ways, the one is taken that may cost material but cannot spoil a part.
#pragma once

#include "formats/drawing/reading.h"

namespace snug::drawing {

// Finds pockets, engravings, counterbores and doubled outlines among the loops that would be holes, islands
// or parts that overlap.
Judge judge_by_looks(const Drawing& drawing, const std::vector<PenUse>& uses, Fineness fineness, Effort& effort);
// A note for each kind of guess, with the option that changes it, and the legend of layers and colours.
void tell_guesses(const Reading& reading, Import& import);

}  // namespace snug::drawing
