// The fast method: depth-first branching on the directions of vectors, bounded by small linear programs.
// docs/prover.md gives the whole argument.
#pragma once

#include <memory>

#include "prove/method.h"
#include "prove/sectors/ranking/network.h"
#include "prove/sectors/sector_model.h"

namespace snug {

class Tutor;

// The networks and the tutor must outlive it.
std::unique_ptr<Method> make_sector_method(SectorModel& model, const Networks& networks = kFittedNetworks,
                                           Tutor* tutor = nullptr);

}  // namespace snug
