#include "prove/sectors/cuts/cut_store.h"

namespace snug {
namespace {

constexpr size_t kMostBytesPerShard = 1'000'000;
constexpr size_t kMostSupports = 64;

}  // namespace

PairCut CellCuts::at(int index) const {
  const auto point = [&](int term) { return Point{cuts.terms[term][index], cuts.terms[term + 1][index]}; };
  return {{point(0), point(2), point(4)}, cuts.terms[CutArray::kTerms][index]};
}

size_t CutStore::bytes_of(const Kept& entry) {
  return 2 * sizeof entry + entry.cuts.capacity() * sizeof(PackedCut) + entry.supports.capacity() * sizeof(Support);
}

void CutStore::copy_out(const Kept& entry, CellCuts& copy) {
  if (entry.tries == copy.tries && copy.count > 0) return;
  copy.tries = entry.tries;
  copy.count = static_cast<int>(entry.cuts.size());
  for (size_t index = 0; index < round_up(entry.cuts.size(), kWrap); ++index) {
    const PackedCut cut = index < entry.cuts.size() ? entry.cuts[index] : PackedCut{};
    for (size_t term = 0; term < cut.size(); ++term) copy.cuts.terms[term][index] = cut[term];
  }
}

void CutStore::make_room(Shard& shard) {
  for (int tries = 1; shard.bytes > kMostBytesPerShard / 2; tries *= 2) {
    std::erase_if(shard.entries, [&](const auto& item) {
      if (item.second.tries > tries) return false;
      shard.bytes -= bytes_of(item.second);
      return true;
    });
  }
}

void CutStore::fetch(CellCuts& copy, std::vector<Support>* supports) {
  Shard& shard = shard_of(copy.cell);
  const std::scoped_lock lock(shard.mutex);
  const auto found = shard.entries.find(copy.cell);
  if (supports != nullptr) supports->clear();
  if (found == shard.entries.end()) return;
  copy_out(found->second, copy);
  if (supports != nullptr) *supports = found->second.supports;
}

void CutStore::record(CellCuts& copy, const PairCut* cut, std::span<const Support> new_supports) {
  Shard& shard = shard_of(copy.cell);
  const std::scoped_lock lock(shard.mutex);
  if (shard.bytes > kMostBytesPerShard) make_room(shard);
  const auto [found, is_new] = shard.entries.try_emplace(copy.cell);
  Kept& entry = found->second;
  if (!is_new) shard.bytes -= bytes_of(entry);
  ++entry.tries;
  if (cut != nullptr) {
    const auto [apart, first, second] = cut->factors;
    const std::array<double, CutArray::kTerms + 1> numbers{apart.x,  apart.y,  first.x,   first.y,
                                                           second.x, second.y, cut->floor};
    if (entry.cuts.size() >= CutArray::kMost) entry.cuts.erase(entry.cuts.begin());
    std::ranges::transform(numbers, entry.cuts.emplace_back().begin(), [](double x) { return static_cast<float>(x); });
  }
  entry.supports.insert(entry.supports.end(), new_supports.begin(), new_supports.end());
  if (entry.supports.size() > kMostSupports)
    entry.supports.erase(entry.supports.begin(), entry.supports.end() - kMostSupports);
  shard.bytes += bytes_of(entry);
  copy.count = 0;
  copy_out(entry, copy);
}

}  // namespace snug
