// The fast method: depth-first branching on the directions of vectors, bounded by small linear programs.
// docs/search.md gives the whole argument.
#pragma once

#include <memory>

#include "prove/method.h"
#include "prove/sectors/sector_model.h"

namespace snug {

std::unique_ptr<Method> make_sector_method(SectorModel& model);

}  // namespace snug
