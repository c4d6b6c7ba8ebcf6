#pragma once

#include "formats/import.h"

namespace snug {

// One line: how many parts, holes and marks, the size, and the unit.
std::string summary_of(const Import& import);

}  // namespace snug
