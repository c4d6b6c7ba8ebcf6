// What the threads of the sector method share.
#pragma once

#include "prove/sectors/cuts/cut_store.h"
#include "prove/sectors/cuts/scene_standoffs.h"

namespace snug {

struct SectorModel {
  explicit SectorModel(const Scene& scene, size_t threads = 1) : discs(scene, threads), standoffs(discs) {}

  const DiscModel discs;
  SceneStandoffs standoffs;
  CutStore cuts;
};

}  // namespace snug
