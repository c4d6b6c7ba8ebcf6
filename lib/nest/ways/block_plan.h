// Deals the copies of a long strip to blocks, each a short strip with the same mix of large and small parts.
#pragma once

#include "model/scene.h"

namespace snug {

struct BlockPlan {
  // The part of each copy. In blocks of one series, copies with the same index have about the same shape.
  std::vector<size_t> parts;
  size_t repeats = 1;
  // It starts a series. Those that follow are like it, and have at most its number of copies.
  bool leads = true;
};

// Empty if the strip is too short to gain by it.
std::vector<BlockPlan> plan_blocks(const Scene& scene);

}  // namespace snug
