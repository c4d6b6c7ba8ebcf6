// The cuts of all cells, shared by the threads. Its memory is bounded: when it is full, the least used cells go.
#pragma once

#include <span>
#include <unordered_map>

#include "prove/sectors/cuts/cell.h"

namespace snug {

// What a thread keeps at hand of one cell.
struct CellCuts {
  Cell cell;
  int count = 0;
  int tries = 0;  // How often a new cut was looked for.
  CutArray cuts;

  PairCut at(int index) const;
};

class CutStore {
 public:
  // Brings `copy` up to date. If it was of another cell, its count must be 0.
  void fetch(CellCuts& copy, std::vector<Support>* supports = nullptr);
  // Counts a try, keeps what it found, and fetches.
  void record(CellCuts& copy, const PairCut* cut, std::span<const Support> new_supports);

 private:
  using PackedCut = std::array<float, CutArray::kTerms + 1>;
  struct Kept {
    std::vector<PackedCut> cuts;
    std::vector<Support> supports;
    int tries = 0;
  };
  struct Hash {
    size_t operator()(const Cell& cell) const { return cell.hash(); }
  };
  struct alignas(64) Shard {
    std::mutex mutex;
    std::unordered_map<Cell, Kept, Hash> entries;
    size_t bytes = 0;
  };

  Shard& shard_of(const Cell& cell) { return shards_[(cell.hash() >> 20U) % shards_.size()]; }
  static size_t bytes_of(const Kept& entry);
  static void copy_out(const Kept& entry, CellCuts& copy);
  static void make_room(Shard& shard);

  std::array<Shard, 256> shards_;
};

}  // namespace snug
