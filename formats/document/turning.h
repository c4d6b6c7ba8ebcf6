// How parts may turn. A part with `grain=` has a direction that must run along x, and its angles count from there.
#pragma once

#include <string_view>
#include <unordered_map>

#include "formats/document/document.h"

namespace snug {

// With the grain along the length, in either direction.
AngleSet either_way();
// Gives the part these angles, counted from its grain. Returns whether that changed it.
bool limit_angles(Record& part, const AngleSet& angles);
// Lets every part be mirrored, with its grain running as before. Returns whether that changed anything.
bool allow_flip(Document& document);
// Turns the drawings of the parts named, each by so many degrees. Their angles and placements change to match, so
// that unflipped copies may lie as before.
void turn_drawings(Document& document, const std::unordered_map<std::string, double>& turns);

}  // namespace snug
