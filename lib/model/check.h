// Checks a layout against its problem, with none of the search's code. With T the problem's tolerance:
//
// 1. It finds a fault if the counts, an angle, a flip or the size is wrong, if a point lies deeper than T in two parts
//    or in a part and the container's outside, or if a gap falls short by more than 2 T.
// 2. It finds none if all that holds and no such point is deeper than 0.9 T. So exact fits pass, and so do edges that
//    reach up to 1.8 T past each other.
// 3. Doubles decide only where their error cannot matter. The rest is decided in rational arithmetic, with each
//    rotation's sine and cosine taken to 50 digits.
//
// The problem's regions must be valid. The layout may hold anything.
#pragma once

#include <optional>
#include <string>

#include "model/layout.h"

namespace snug {

struct LayoutFault {
  enum class Cause { count, pin, number, size, angle, flip, overlap, outside, gap, border };

  Cause cause = Cause::count;
  size_t first = 0;   // A placement's index; for `count` and `pin`, a part's. Not used for `size`.
  size_t second = 0;  // The other placement, for `overlap` and `gap`.
  Point place = {};   // Where, for `overlap`, `outside`, `gap` and `border`.
};

std::optional<LayoutFault> check_layout(const Problem& problem, const Layout& layout);

// One sentence, such as "front (copy 2) overlaps cuff at (12.5, 40)".
std::string describe(const LayoutFault& fault, const Problem& problem, const Layout& layout);

}  // namespace snug
