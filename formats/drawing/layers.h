// What each pen of a drawing is for: by the options, the file, or the name of its layer.
#pragma once

#include <vector>

#include "formats/drawing/drawing.h"

namespace snug::drawing {

// How far the user has said that closed lines go through.
enum class Trust : char { none, is_cut, is_hole };

struct PenUse {
  Purpose purpose = Purpose::cut;
  Trust trust = Trust::none;
  size_t ink = 0;  // The first pen of the same layer, colour and purpose.
};

// One for each pen. Notes the layers that were judged by their name, and the options that match nothing.
std::vector<PenUse> uses_of_pens(const Drawing& drawing, Import& import);

// Such as "layer 'CUT', colour #ff0000".
std::string describe(const Look& look);

}  // namespace snug::drawing
